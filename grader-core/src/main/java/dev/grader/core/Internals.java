package dev.grader.core;

import dev.grader.core.internal.derivation.editor.EditorService;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import dev.grader.core.internal.language.loader.SystemLoader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * <strong>Internal: no part of the library's promise.</strong> The service's way from the public types to what lies
 * behind them. It may change or go in any release.
 */
public final class Internals {
    private Internals() {}

    /** The system of this name among the rule files' texts, or else among the bundled ones. It opens no file. */
    public static Semantics system(String name, Function<String, Optional<String>> own) {
        return new Semantics(ExceptionTranslator.call(() -> SystemLoader.named(name, RuleFileResolver.of(own))));
    }

    /** An exercise whose inline rules may extend those texts too. */
    public static Exercise exercise(
            String name, byte[] content, Function<String, Semantics> systems, Function<String, Optional<String>> own) {
        return new Exercise(name, content, systems, RuleFileResolver.of(own));
    }

    /** A class that {@link Batch#open} has taken before, and so is not measured again. */
    public static Batch reopen(Path zip, int largest) {
        return Batch.reopen(zip, largest);
    }

    /** The most bytes that a file can have, of those that grading it will read. */
    public static long largestFile(HandIn handIn) {
        return handIn.largestFile();
    }

    public static EditorService studio(Semantics semantics) {
        return new EditorService(semantics.system());
    }

    /** For the rules as the task's student may see them. */
    public static EditorService studio(Task task) {
        return new EditorService(task.assignment().statement().rules());
    }
}
