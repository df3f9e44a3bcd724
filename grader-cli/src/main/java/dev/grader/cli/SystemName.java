package dev.grader.cli;

import dev.grader.core.Semantics;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import dev.grader.core.internal.language.loader.SystemLoader;
import java.nio.file.Files;
import java.nio.file.Path;

/** What {@code --system} names: a bundled system, or else a rule file. */
final class SystemName {
    static final String HELP = "A bundled system, such as calc or copl/EvalML3, or a rule file's path.";

    private final String text;

    SystemName(String text) {
        this.text = text;
    }

    RuleSystem rules() {
        return isFile() ? SystemLoader.file(Path.of(text)) : SystemLoader.named(text, RuleFileResolver.bundled());
    }

    Semantics semantics() {
        return isFile() ? Semantics.load(Path.of(text)) : Semantics.bundled(text);
    }

    private boolean isFile() {
        return !RuleFileResolver.bundledNames().contains(text) && (text.contains(".") || Files.exists(Path.of(text)));
    }
}
