package dev.grader.core;

import dev.grader.core.internal.report.SuiteResult;
import java.util.Optional;

/** A likely mistake in a student's interpreter. Immutable. */
public final class Suspect {
    private final SuiteResult.Suspect suspect;

    Suspect(SuiteResult.Suspect suspect) {
        this.suspect = suspect;
    }

    /** The rule that it is in; empty for one that is in no rule, such as integers that overflow. */
    public Optional<String> rule() {
        return Optional.ofNullable(suspect.rule());
    }

    /** A sentence about it, for the student. */
    public String explanation() {
        return suspect.explanation();
    }

    @Override
    public String toString() {
        return rule().map(name -> name + ": ").orElse("") + explanation();
    }
}
