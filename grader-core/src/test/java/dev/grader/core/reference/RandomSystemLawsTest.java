package dev.grader.core.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.GraderException;
import dev.grader.core.LintFinding;
import dev.grader.core.ProofSearch;
import dev.grader.core.ProofTree;
import dev.grader.core.Report;
import dev.grader.core.Semantics;
import dev.grader.core.Verdict;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Laws that hold in every system and need no reference, tried on random ones. See {@link ReferenceAgreementTest}. */
class RandomSystemLawsTest {
    private static final int STEPS_PER_SYSTEM = 12;
    private static final long BUDGET = 300;

    @TempDir
    Path folder;

    /** One random system, some random steps in it, and the derivations that the solver finds for their inputs. */
    private final class Sample {
        final Random random;
        final RandomSystem system;
        final RandomSteps generator;
        final Semantics semantics;
        final List<ProofStep> steps;
        final List<String> derivations = new ArrayList<>();

        Sample(int seed) {
            random = new Random(seed * 0x9E3779B97F4A7C15L);
            system = new RandomSystem(random);
            generator = new RandomSteps(system, random);
            semantics = load(system.statements());
            steps = Stream.generate(generator::next).limit(STEPS_PER_SYSTEM).toList();
            for (ProofStep step : steps) {
                Expr goal = step.conclusion()
                        .mapParts(i -> i < 2 ? step.conclusion().part(i) : Expr.metavariable("", "?"));
                derive(goal).flatMap(ProofSearch::tree).ifPresent(tree -> {
                    StringBuilder text = new StringBuilder();
                    tree.write(ProofTree.Format.TEXT, text::append);
                    derivations.add(text.toString());
                });
            }
        }

        /** Empty if the search gives up. */
        Optional<ProofSearch> derive(Expr goal) {
            try {
                return Optional.of(semantics.withBudget(BUDGET).derive(goal.toString(), true));
            } catch (GraderException gaveUp) {
                assertThat(gaveUp).hasMessageContaining("gave up");
                return Optional.empty();
            }
        }

        /** The steps, and the derivations with their last leaf left as a hole. */
        List<String> trees() {
            return Stream.concat(
                            steps.stream().map(ProofStep::toString),
                            derivations.stream().map(tree -> withLastLeaf(tree, "?")))
                    .toList();
        }
    }

    private Semantics load(List<String> statements) {
        try {
            return Semantics.load(Files.writeString(folder.resolve("random.rules"), RandomSystem.fileOf(statements)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String withLastLeaf(String tree, String justification) {
        return tree.replaceFirst("(?s)^(.*)by R\\d \\{}", "$1" + justification);
    }

    private static String outcome(Semantics semantics, String tree) {
        Report report = semantics.check(tree);
        assertThat(report.verdict()).as("%s: %s", tree, report).isNotEqualTo(Verdict.UNREADABLE);
        return report.verdict() + " " + report.score();
    }

    static IntStream seeds() {
        int first = Integer.getInteger("firstSeed", 0);
        return IntStream.range(first, first + Integer.getInteger("systems", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theLawsHold(int seed) {
        Sample sample = new Sample(seed);
        try {
            whatIsDerivedIsValid(sample);
            nothingDerivableIsSaidToHaveNoDerivation(sample);
            aHoleEarnsAsMuchAsABluff(sample);
            renamingABoundNameChangesNothing(sample);
            spacingUnusedSortsAndTheOrderOfStatementsChangeNothing(sample);
            evaluationAgreesWithTheAxioms(sample);
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(failure + "\nin\n" + RandomSystem.fileOf(sample.system.statements()), failure);
        }
    }

    private static void whatIsDerivedIsValid(Sample sample) {
        for (String tree : sample.derivations) {
            Report report = sample.semantics.check(tree);
            assertThat(report.verdict()).as("%s: %s", tree, report).isEqualTo(Verdict.VALID);
        }
    }

    private static List<ProofStep> rightAxioms(Sample sample) {
        return sample.steps.stream()
                .filter(step -> step.premises().isEmpty() && new ReferenceChecker(sample.system).accepts(step))
                .toList();
    }

    private static void nothingDerivableIsSaidToHaveNoDerivation(Sample sample) {
        for (ProofStep axiom : rightAxioms(sample)) {
            sample.derive(axiom.conclusion())
                    .ifPresent(search -> assertThat(search.tree())
                            .as("%s%n%s%n%s", axiom, axiom.rule(), search.explanation())
                            .isPresent());
        }
    }

    private static void evaluationAgreesWithTheAxioms(Sample sample) {
        for (ProofStep axiom : rightAxioms(sample)) {
            Expr judgment = axiom.conclusion();
            if (judgment.production() == RandomSystem.EVALUATES) {
                String program = judgment.part(0) + " ⊢ " + judgment.part(1);
                assertThat(sample.semantics
                                .withBudget(BUDGET)
                                .interpreter()
                                .evaluate(program)
                                .outcome())
                        .as("%s%n%s", axiom, axiom.rule())
                        .isNotIn("stuck", "diverges");
            }
        }
    }

    private static void aHoleEarnsAsMuchAsABluff(Sample sample) {
        for (String tree : sample.derivations) {
            String hole = withLastLeaf(tree, "?");
            assertThat(sample.semantics.check(hole).score())
                    .as(hole)
                    .isGreaterThanOrEqualTo(sample.semantics
                            .check(withLastLeaf(tree, "by Bluff {}"))
                            .score());
        }
    }

    private static void renamingABoundNameChangesNothing(Sample sample) {
        for (ProofStep step : sample.steps) {
            ProofStep renamed = step.map(sample.generator::renameBoundNames);
            assertThat(outcome(sample.semantics, renamed.toString()))
                    .as("%s%n%s%n%s", step, renamed, step.rule())
                    .isEqualTo(outcome(sample.semantics, step.toString()));
        }
    }

    private void spacingUnusedSortsAndTheOrderOfStatementsChangeNothing(Sample sample) {
        List<String> statements = new ArrayList<>(sample.system.statements());
        Collections.shuffle(statements, sample.random);
        Semantics shuffled = load(statements);
        statements = new ArrayList<>(sample.system.statements());
        statements.set(
                0,
                statements.get(0).replace("T ::= ", "T ::= unused n | ")
                        + "\n  y : name\n  ts ::= ε | ts , t\n  ns ::= ε | ns , n\n  d ::= y . y | pair y n");
        Semantics extended = load(statements);
        for (String tree : sample.trees()) {
            String expected = outcome(sample.semantics, tree);
            // A line that starts with "2)" would be taken for a numbered line, unless a `by` shows the format.
            String gaps = tree.contains(" by ") ? " $0\n" : " $0 ";
            String respaced = Pattern.compile("[ ()]")
                    .matcher(tree)
                    .replaceAll(gap -> sample.random.nextInt(3) > 0 ? "$0" : gaps);
            assertThat(outcome(sample.semantics, respaced))
                    .as("respaced: %s", respaced)
                    .isEqualTo(expected);
            assertThat(outcome(shuffled, tree)).as("in another order: %s", tree).isEqualTo(expected);
            assertThat(outcome(extended, tree))
                    .as("with unused sorts: %s", tree)
                    .isEqualTo(expected);
        }
    }

    static IntStream seedsToLint() {
        return seeds().filter(seed -> (seed - Integer.getInteger("firstSeed", 0)) % 12 == 0);
    }

    @ParameterizedTest
    @MethodSource("seedsToLint")
    void lintCallsNoRuleDeadThatHasAnInstance(int seed) {
        Sample sample = new Sample(seed);
        List<String> messages =
                sample.semantics.lint().stream().map(LintFinding::message).toList();
        for (ProofStep axiom : rightAxioms(sample)) {
            assertThat(messages)
                    .noneMatch(message -> message.startsWith(axiom.rule().name() + " can never apply"));
        }
    }
}
