package dev.grader.core.internal.kinds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.grader.core.Verdict;
import dev.grader.core.internal.check.Checker;
import dev.grader.core.internal.check.Parsed;
import dev.grader.core.internal.check.Requirement;
import dev.grader.core.internal.check.Score;
import dev.grader.core.internal.derivation.Step;
import dev.grader.core.internal.derivation.Walk;
import dev.grader.core.internal.exercise.Entries;
import dev.grader.core.internal.exercise.Entry;
import dev.grader.core.internal.explain.Code;
import dev.grader.core.internal.explain.Explanation;
import dev.grader.core.internal.explain.Mark;
import dev.grader.core.internal.grammar.Spellings;
import dev.grader.core.internal.hint.Hints;
import dev.grader.core.internal.hint.Reveal;
import dev.grader.core.internal.kernel.Kernel;
import dev.grader.core.internal.kernel.Proof;
import dev.grader.core.internal.kernel.Query;
import dev.grader.core.internal.report.Assessment;
import dev.grader.core.internal.report.Feedback;
import dev.grader.core.internal.report.Remark;
import dev.grader.core.internal.solve.ProofSteps;
import dev.grader.core.internal.solve.Solution;
import dev.grader.core.internal.syntax.Printer;
import dev.grader.core.internal.task.Assignment;
import dev.grader.core.internal.task.Kind;
import dev.grader.core.internal.task.Lazy;
import dev.grader.core.internal.task.Question;
import dev.grader.core.internal.task.Setting;
import dev.grader.core.internal.task.Statement;
import dev.grader.core.internal.term.Node;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Wording;
import dev.grader.core.internal.variant.Variants;
import dev.grader.core.internal.write.OutputFormat;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prove a goal, from nothing or from a tree with holes. */
final class Derivation implements Assignment {
    static final Kind KIND = new Kind(
            "derivation", List.of("goal", "variants", "given", "result", "require", "hints"), Derivation::read);

    private static final double ROUNDING = 0.00005;

    private final Setting setting;
    private final Entry entry;
    private final Checker checker;
    private final Set<Requirement> required = EnumSet.noneOf(Requirement.class);
    private final Reveal allowed;
    private final Printer printer;

    /** The goal as the file has it, and as the student gets it. */
    private final Node stated;

    private final Node goal;
    private final @Nullable String given;
    private final Lazy<Proof> proof = new Lazy<>(this::derive);
    private final Lazy<Assessment> start = new Lazy<>(this::checkGiven);

    private Derivation(Setting setting, Entry entry, Node stated) {
        this.setting = setting;
        this.entry = entry;
        this.stated = stated;
        Entries entries = setting.entries();
        checker = new Checker(setting.system());
        required.addAll(requirements(entries));
        allowed = hints(setting);
        given = entries.find("given").map(Entry::notation).orElse(null);
        boolean ascii = entry.key().equals("variants") || Spellings.isAscii(entry.text());
        printer = ascii ? setting.system().printer().ascii() : setting.system().printer();
        goal = switch (result(entries)) {
            case "hidden" ->
                new Query(
                                stated.constructor(),
                                stated.inputs(),
                                checker.workspace(0).terms())
                        .goal();
            case "shown" -> proof.get().conclusion;
            default -> stated;
        };
    }

    private static Question read(Setting setting) {
        Entries entries = setting.entries();
        Entry given = entries.find("given").orElse(null);
        if (given != null) {
            entries.either("given", "variants");
            Node concluded = Trees.read(given, setting.system()).judgment();
            Entry entry = entries.find("goal").orElse(given);
            return Question.fixed(
                    new Derivation(setting, entry, entry.equals(given) ? concluded : setting.goal(entry)));
        }
        Entry entry = entries.either("goal", "variants");
        if (entry.key().equals("goal")) {
            return Question.fixed(new Derivation(setting, entry, setting.goal(entry)));
        }
        // A wrong value is refused now, and not when the first student's goal is posed.
        requirements(entries);
        hints(setting);
        result(entries);
        return new Variants(entry, setting, goal -> new Derivation(setting, entry, goal));
    }

    private static List<Requirement> requirements(Entries entries) {
        return entries.find("require").map(Entry::items).orElse(List.of()).stream()
                .map(item -> item.oneOf(Requirement.class))
                .toList();
    }

    private static Reveal hints(Setting setting) {
        return setting.entries()
                .find("hints")
                .map(hints -> hints.oneOf(Reveal.class))
                .orElse(setting.feedback().compareTo(Feedback.WHY) >= 0 ? Reveal.PREMISES : Reveal.NONE);
    }

    private static String result(Entries entries) {
        return entries.find("result")
                .map(result -> result.oneOf(List.of("hidden", "shown")))
                .orElse("");
    }

    @Override
    public Statement statement() {
        StringBuilder text = new StringBuilder(
                given == null ? "Derive the goal." : "Complete the given tree: derive each judgment that ends in `?`.");
        if (!goal.isGround()) {
            boolean isRun = setting.system().stepOf(goal.constructor()) != null;
            text.append(" The `?` in the goal is ").append(isRun ? "a normal form" : "a result");
            text.append(" for you to find.");
        }
        for (Requirement requirement : required) {
            text.append(
                    switch (requirement) {
                        case RULE_NAMES -> " Name the rule of each step.";
                        case SIDE_CONDITIONS -> " Write out each side condition.";
                        case COMPUTED_RESULT -> " Compute the final result fully.";
                    });
        }
        return new Statement(text.toString(), printer.print(goal), given, setting.system());
    }

    @Override
    public Assessment grade(byte[] submission) {
        Assessment graded = checker.grade(submission, goal, required);
        if (given == null || graded.verdict() == Verdict.VALID) {
            return graded;
        }
        double free = start.get().score();
        // Both scores are rounded down, which would otherwise turn a half into 0.4999.
        double added = graded.score() - free + ROUNDING;
        return graded.withScore(graded.score() <= free ? 0 : Score.share(added, 1 - free));
    }

    @Override
    public String answer() {
        StringBuilder text = new StringBuilder();
        try {
            Step root = ProofSteps.of(proof.get(), setting.solver(), required.contains(Requirement.SIDE_CONDITIONS));
            OutputFormat.TEXT.write(root, printer, text::append);
        } catch (Fault fault) {
            throw entry.refuse("has a derivation that is too large to write out. " + fault.getMessage());
        }
        return text.toString();
    }

    @Override
    public void solve() {
        Assignment.super.solve();
        if (given == null) {
            return;
        }
        Entry tree = setting.entries().require("given");
        if (start.get().verdict() == Verdict.VALID) {
            throw tree.refuse("has no hole, so there is nothing to complete.");
        }
        for (Remark remark :
                checker.grade(given.getBytes(UTF_8), goal, Set.of()).remarks()) {
            if (remark.explanation().code().isError()) {
                throw tree.refuse("has a mistake in its line " + remark.place().line() + ": "
                        + remark.explanation().message());
            }
        }
        Walk walk = new Walk(Trees.read(tree, setting.system()));
        for (Step step = walk.next(); step != null; step = walk.next()) {
            Solution filled = step.kind() == Step.Kind.HOLE ? setting.solver().derive(step.judgment()) : null;
            if (filled != null && filled.proof() == null) {
                throw tree.refuse("has a hole that cannot be filled, " + Wording.marked(printer.brief(step.judgment()))
                        + ". " + setting.whyNot(filled.otherwise()));
            }
        }
    }

    @Override
    public List<String> warnings() {
        return given == null || goal.isGround()
                ? List.of()
                : List.of(setting.entries().require("given").place() + " shows the result that the goal hides.");
    }

    @Override
    public List<Remark> hints(byte[] submission, Reveal asked) {
        Reveal reveal = asked.compareTo(allowed) < 0 ? asked : allowed;
        if (reveal == Reveal.NONE) {
            return List.of();
        }
        Hints hints = new Hints(
                setting.system(),
                printer,
                setting.feedback() == Feedback.CORRECTION,
                goal.isGround() ? List.of() : List.of(proof.get().conclusion.outputs()));
        Parsed reading = checker.read(submission, goal);
        Fault fault = reading.unreadable();
        if (fault == null) {
            return hints.of(reading.roots().get(0), reading.source(), reveal);
        }
        if (!new String(reading.source().bytes(), UTF_8).isBlank()) {
            List<Remark> early = hints.ofDraft(reading.source(), checker.workspace(submission.length), reveal);
            return early.isEmpty()
                    ? Assessment.unreadable(fault, reading.source()).remarks()
                    : early;
        }
        if (given != null) {
            return hints(given.getBytes(UTF_8), reveal);
        }
        Explanation hint = Explanation.of(Code.HINT, hints.advise(goal, reveal), new Mark(0, 0, ""));
        return List.of(Remark.of(hint, List.of(), 0, reading.source()));
    }

    private Proof derive() {
        Solution solution = setting.solver().derive(stated);
        Proof found = solution.proof();
        if (found == null) {
            throw entry.refuse("cannot be derived. " + setting.whyNot(solution.otherwise()));
        }
        // A result that was stated only to be hidden may be short of the normal form that `?` asks for.
        Node open = new Query(
                        stated.constructor(),
                        stated.inputs(),
                        checker.workspace(0).terms())
                .goal();
        if (result(setting.entries()).equals("hidden")
                && checker.workspace(0).kernel().fit(found.conclusion, open) != Kernel.Fit.MEETS) {
            throw entry.refuse("stops short of a normal form, so its result cannot be hidden.");
        }
        return found;
    }

    private Assessment checkGiven() {
        return checker.grade(requireNonNull(given).getBytes(UTF_8), goal, required);
    }
}
