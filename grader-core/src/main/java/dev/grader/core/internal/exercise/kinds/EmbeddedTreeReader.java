package dev.grader.core.internal.exercise.kinds;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.derivation.check.ParsedSubmission;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;

/** Reads a derivation that stands in an exercise file. */
final class EmbeddedTreeReader {
    private EmbeddedTreeReader() {}

    static ParsedSubmission reading(YamlEntry entry, RuleSystem system) {
        ParsedSubmission reading =
                new DerivationChecker(system).read(entry.text().getBytes(UTF_8), null);
        InputException exception = reading.unreadable();
        if (exception != null) {
            SourceText.Position place = reading.source().place(exception.offset());
            throw entry.refuse("cannot be read at its line " + place.line() + ", column " + place.column() + ". "
                    + exception.getMessage());
        }
        if (reading.roots().size() > 1) {
            throw entry.refuse(
                    "must be one derivation, but it is " + reading.roots().size() + ".");
        }
        return reading;
    }

    static Step read(YamlEntry entry, RuleSystem system) {
        return reading(entry, system).roots().get(0);
    }
}
