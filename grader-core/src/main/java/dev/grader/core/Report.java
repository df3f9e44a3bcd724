package dev.grader.core;

import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.JsonReport;
import dev.grader.core.internal.report.SuiteResult;
import dev.grader.core.internal.report.TextReport;
import java.util.List;
import java.util.Optional;

/** What a submission comes to. Immutable. */
public final class Report {
    private final Assessment assessment;

    private final Assessment full;

    Report(Assessment assessment) {
        this(assessment, assessment);
    }

    Report(Assessment assessment, Assessment full) {
        this.assessment = assessment;
        this.full = full;
    }

    /** The report for staff, with all that an exercise's level of feedback withholds from this one. */
    public Report inFull() {
        return new Report(full);
    }

    public Verdict verdict() {
        return assessment.verdict();
    }

    /** From 0 to 1, and 1 exactly when the verdict is {@link Verdict#VALID}. */
    public double score() {
        return assessment.score();
    }

    /** What the derivation concludes, cut short if it is very long; empty if it could not be read. */
    public Optional<String> conclusion() {
        return Optional.ofNullable(assessment.conclusion());
    }

    /** The number of steps, holes included. */
    public int steps() {
        return assessment.steps();
    }

    /** At most 200 findings, in the order of the derivation. The verdict and the score count them all. */
    public List<Finding> findings() {
        return assessment.remarks().stream().map(Finding::new).toList();
    }

    /** Whether there are more findings than are listed. */
    public boolean truncated() {
        return assessment.truncated();
    }

    /** For an interpreter, the programs of its suite that it got right; otherwise 0. */
    public int passed() {
        SuiteResult tally = assessment.tally();
        return tally == null ? 0 : tally.passed();
    }

    /** For an interpreter, the programs of its suite; otherwise 0. */
    public int total() {
        SuiteResult tally = assessment.tally();
        return tally == null ? 0 : tally.total();
    }

    /** What is likely to be wrong with an interpreter, the likeliest first. */
    public List<Suspect> suspects() {
        SuiteResult tally = assessment.tally();
        return tally == null
                ? List.of()
                : tally.suspects().stream().map(Suspect::new).toList();
    }

    /** The report as one line of JSON. */
    public String toJson() {
        return JsonReport.of(assessment, null);
    }

    /** The same, with the name of the file that was checked. */
    public String toJson(String file) {
        return JsonReport.of(assessment, file);
    }

    /** The report for a person to read, with ANSI colours if asked for. */
    public String toText(String file, boolean colour) {
        return TextReport.of(assessment, file, colour);
    }

    @Override
    public String toString() {
        return toJson();
    }
}
