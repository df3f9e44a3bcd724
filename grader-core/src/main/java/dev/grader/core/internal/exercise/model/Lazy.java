package dev.grader.core.internal.exercise.model;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that takes work, and is made when it is first needed. Safe to share between threads. */
public final class Lazy<T> {
    private final Supplier<T> maker;
    private @Nullable T value;

    public Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    public synchronized T get() {
        if (value == null) {
            value = maker.get();
        }
        return value;
    }
}
