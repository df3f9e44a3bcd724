package dev.grader.core.internal.exercise.kinds;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.derivation.check.ParsedSubmission;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;

/** Parses a derivation that is written inside an exercise file. */
final class EmbeddedTreeReader {
    private EmbeddedTreeReader() {}

    static ParsedSubmission parse(YamlEntry entry, RuleSystem system) {
        ParsedSubmission parsed =
                new DerivationChecker(system).read(entry.text().getBytes(UTF_8), null);
        InputException exception = parsed.unreadable();
        if (exception != null) {
            SourceText.Position place = parsed.source().position(exception.offset());
            throw entry.error("cannot be read at its line " + place.line() + ", column " + place.column() + ". "
                    + exception.getMessage());
        }
        if (parsed.roots().size() > 1) {
            throw entry.error(
                    "must be one derivation, but it is " + parsed.roots().size() + ".");
        }
        return parsed;
    }

    static Step root(YamlEntry entry, RuleSystem system) {
        return parse(entry, system).roots().get(0);
    }
}
