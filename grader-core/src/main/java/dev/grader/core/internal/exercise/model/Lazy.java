package dev.grader.core.internal.exercise.model;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed on first use and then cached. Thread-safe. */
public final class Lazy<T> {
    private final Supplier<T> factory;
    private @Nullable T value;

    public Lazy(Supplier<T> factory) {
        this.factory = factory;
    }

    public synchronized T get() {
        if (value == null) {
            value = factory.get();
        }
        return value;
    }
}
