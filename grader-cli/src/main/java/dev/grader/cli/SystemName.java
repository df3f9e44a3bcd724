package dev.grader.cli;

import dev.grader.core.Semantics;
import java.nio.file.Files;
import java.nio.file.Path;

/** Interprets the value of {@code --system}: the name of a bundled system, or else the path of a rule file. */
final class SystemName {
    static final String HELP = "A bundled system, such as calc or copl/EvalML3, or a rule file's path.";

    private SystemName() {}

    static Semantics load(String name) {
        return isFile(name) ? Semantics.load(Path.of(name)) : Semantics.bundled(name);
    }

    static boolean isFile(String name) {
        return !Semantics.bundledNames().contains(name) && (name.contains(".") || Files.exists(Path.of(name)));
    }
}
