package dev.grader.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.grader.core.internal.engine.generate.GenerationSpec;
import dev.grader.core.internal.engine.generate.ProgramGenerator;
import dev.grader.core.internal.engine.generate.SubjectSlot;
import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.term.Int;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.kernel.term.TermRewriter;
import dev.grader.core.internal.language.RuleSystem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.jspecify.annotations.Nullable;

/** What partial credit promises, on generated programs: big-step, small-step, typing and nondeterministic. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF, maxDiscardRatio = 30)
class PartialCreditLawsTest {
    private static final double ROUNDING = 0.00011;

    /** A program's derivation, and the goal that it is graded against: with its result, without it, or none. */
    record Sample(String name, TestTree tree, @Nullable String goal, Random random) {
        RuleSystem system() {
            return Systems.bundled(name);
        }

        int size() {
            return tree.steps().size();
        }

        Report check(TestTree other) {
            return Systems.check(system(), other.text(system()), goal);
        }

        double score(TestTree other) {
            return check(other).score();
        }

        @Override
        public String toString() {
            return name + ", goal " + goal + ": " + tree.text(system());
        }
    }

    @Provide
    Arbitrary<Sample> any() {
        return samples(
                "calc", "ba", "imp", "for", "for-clock", "uae", "lambda", "stlc", "copl/EvalML3", "copl/TypingML4");
    }

    @Provide
    Arbitrary<Sample> withIntegers() {
        return samples("calc", "imp", "for", "for-nd", "for-clock", "copl/EvalML1");
    }

    @Provide
    Arbitrary<Sample> runs() {
        return samples("uae", "lambda");
    }

    @Property(seed = "1")
    void aWrongRuleNameCostsOneStep(@ForAll("any") Sample sample) {
        TestTree broken = sample.tree().change(sample.random().nextInt(sample.size()), step -> step.named("Oops"));

        assertThat(sample.score(broken)).isCloseTo(1 - 1.0 / sample.size(), within(ROUNDING));
    }

    @Property(seed = "2")
    void aWrongResultCostsOneStepHoweverFarItIsCarried(@ForAll("withIntegers") Sample sample) {
        TestTree withNearMisses = withNearMisses(sample, 1);
        Assume.that(withNearMisses != null);

        assertThat(sample.score(withNearMisses)).isCloseTo(1 - 1.0 / sample.size(), within(ROUNDING));
    }

    @Property(seed = "3", tries = 100)
    void twoWrongResultsCostTwoSteps(@ForAll("withIntegers") Sample sample) {
        TestTree withNearMisses = withNearMisses(sample, 2);
        Assume.that(withNearMisses != null);

        assertThat(sample.score(withNearMisses)).isCloseTo(1 - 2.0 / sample.size(), within(ROUNDING));
    }

    @Property(seed = "4")
    void eachFurtherSlipCostsMore(@ForAll("any") Sample sample) {
        Assume.that(sample.size() >= 2);
        int first = sample.random().nextInt(sample.size() - 1);
        int second = first + 1 + sample.random().nextInt(sample.size() - first - 1);
        TestTree once = sample.tree().change(first, step -> step.named("Oops"));

        assertThat(sample.score(once.change(second, step -> step.named("Oops"))))
                .isLessThan(sample.score(once));
    }

    @Property(seed = "5", tries = 80)
    void eachStepThatIsFilledInEarnsMore(@ForAll("any") Sample sample) {
        TestTree partial = sample.tree();
        double score = 1;
        while (partial.rule() != null) {
            List<TestTree> steps = partial.steps();
            int at = sample.random().nextInt(steps.size());
            if (steps.get(at).rule() != null && steps.get(at).above().stream().allMatch(step -> step.rule() == null)) {
                partial = partial.change(at, TestTree::hole);
                assertThat(sample.score(partial))
                        .as(partial.text(sample.system()))
                        .isLessThan(score);
                score = sample.score(partial);
            }
        }
        assertThat(score).isZero();
    }

    @Property(seed = "6")
    void repeatsEarnNothing(@ForAll("any") Sample sample) {
        Assume.that(sample.size() >= 3);
        TestTree partial = sample.tree().change(sample.size() - 1, TestTree::hole);
        List<TestTree> steps = partial.steps();
        TestTree repeated = steps.get(1 + sample.random().nextInt(steps.size() - 1));
        TestTree broken = partial.named("Oops");

        assertThat(sample.score(broken.with(repeated).with(repeated))).isLessThanOrEqualTo(sample.score(broken));
    }

    @Property(seed = "7")
    void validStepsAboutOtherTermsEarnNothing(@ForAll("any") Sample sample) {
        TestTree other = derive(sample.name(), 30, sample.random().nextLong());
        TermFactory terms = Systems.solver(sample.system()).newContext().terms();
        // Another run may join the needed one further on.
        boolean isRun = sample.system().stepOf(other.judgment().constructor()) != null;
        for (TestTree foreign : isRun ? other.steps() : List.of(other)) {
            Assume.that(sample.tree().steps().stream()
                    .map(TestTree::judgment)
                    .noneMatch(step -> step.constructor() == foreign.judgment().constructor()
                            && terms.equal(step.inputs(), foreign.judgment().inputs())));
        }
        TestTree bare = new TestTree(sample.tree().judgment(), "Oops", List.of());

        assertThat(sample.score(bare.with(other))).isZero();
    }

    @Property(seed = "8", tries = 60)
    void stepsThatGoNowhereEarnNothing(@ForAll("runs") Sample sample) {
        TestTree partial = sample.tree().change(sample.random().nextInt(sample.size()), TestTree::hole);
        Node run = partial.judgment();
        TermFactory terms = Systems.solver(sample.system()).newContext().terms();
        TestTree padded = partial;
        for (int i = 0; i < 40; i++) {
            boolean before = sample.random().nextBoolean();
            Term[] end = before ? run.inputs() : run.outputs();
            TestTree still = new TestTree(terms.judgment(run.constructor(), end, end), "M-Refl", List.of());
            padded = new TestTree(run, "M-Trans", before ? List.of(still, padded) : List.of(padded, still));
        }

        assertThat(sample.score(padded)).isEqualTo(sample.score(partial));
    }

    @Property(seed = "9", tries = 80)
    void aRunEarnsTheSameHoweverItIsBracketed(@ForAll("runs") Sample sample) {
        List<TestTree> links = new ArrayList<>(sample.tree().steps());
        links.removeIf(step -> !"M-Step".equals(step.rule()));
        Assume.that(links.size() >= 2);
        assertThat(sample.check(bracketed(links, sample)).score()).isEqualTo(1);

        int at = sample.random().nextInt(links.size());
        links.set(at, links.get(at).hole());
        assertThat(sample.score(bracketed(links, sample)))
                .isEqualTo(sample.score(bracketed(links, sample)))
                .isPositive();
    }

    @Property(seed = "10")
    void onlyAValidTreeEarnsAllInWhateverOrder(@ForAll("any") Sample sample) {
        int at = sample.random().nextInt(sample.size());
        TestTree turned = sample.tree().change(at, step -> {
            List<TestTree> premises = new ArrayList<>(step.above());
            Collections.reverse(premises);
            return new TestTree(step.judgment(), "_", premises);
        });

        assertThat(sample.score(turned)).isEqualTo(1);
        assertThat(sample.score(turned.change(at, TestTree::hole))).isLessThan(1);
    }

    private static Arbitrary<Sample> samples(String... names) {
        return Arbitraries.randomValue(random -> {
            String name = names[random.nextInt(names.length)];
            RuleSystem system = Systems.bundled(name);
            TestTree tree = derive(name, 5 + random.nextInt(10), random.nextLong());
            Node root = tree.judgment();
            Node open = Goals.open(
                    root.constructor(),
                    root.inputs(),
                    Systems.solver(system).newContext().terms());
            int choice = random.nextInt(3);
            String goal = choice == 0 ? null : system.printer().print(choice == 1 ? root : open);
            return new Sample(name, tree, goal, new Random(random.nextLong()));
        });
    }

    private static TestTree derive(String name, int size, long seed) {
        RuleSystem system = Systems.bundled(name);
        ProgramGenerator generator = new ProgramGenerator(system, seed);
        while (true) {
            Node goal = generator.program(GenerationSpec.result(size));
            Derivation derivation =
                    goal == null ? null : Systems.solver(system).derive(goal).derivation();
            if (derivation != null && derivation.steps().size() <= 60) {
                return TestTree.of(derivation);
            }
        }
    }

    /**
     * The tree of a student who reads some of the program's integers as others, and is right from there on: that of
     * the misread program, with the true one put back. Null unless it takes the same rules, with that many near misses.
     */
    private static @Nullable TestTree withNearMisses(Sample sample, int nearMisses) {
        RuleSystem system = sample.system();
        TermFactory terms = Systems.solver(system).newContext().terms();
        Node root = sample.tree().judgment();
        int slot = SubjectSlot.of(system, root.constructor());
        Map<Long, Term> truths = new HashMap<>();
        Term[] parts = root.parts();
        parts[slot] = TermRewriter.replace(terms, parts[slot], part -> {
            if (!(part instanceof Int)
                    || truths.size() == nearMisses
                    || sample.random().nextInt(3) == 0) {
                return null;
            }
            long misread = 7_001L + 1_000L * truths.size();
            truths.put(misread, part);
            return terms.integer(misread);
        });
        Node misread = terms.node(root.constructor(), parts);
        Derivation derivation = new Solver(system, 200)
                .derive(Goals.open(root.constructor(), misread.inputs(), terms))
                .derivation();
        if (derivation == null) {
            return null;
        }
        TestTree tree = TestTree.of(derivation).map(judgment -> {
            Term[] restored = judgment.parts();
            int subject = SubjectSlot.of(system, judgment.constructor());
            boolean isProgram = !judgment.constructor().slotSort(subject).name().startsWith("i");
            restored[subject] = TermRewriter.replace(
                    terms,
                    restored[subject],
                    part -> isProgram && part instanceof Int n ? truths.get(n.small()) : null);
            return terms.node(judgment.constructor(), restored);
        });
        long errors = Systems.check(system, tree.text(system), null).findings().size();
        return errors == nearMisses && rules(tree).equals(rules(sample.tree())) ? tree : null;
    }

    private static List<String> rules(TestTree tree) {
        return tree.steps().stream().map(TestTree::rule).toList();
    }

    private static TestTree bracketed(List<TestTree> links, Sample sample) {
        if (links.size() == 1) {
            return links.get(0);
        }
        int cut = 1 + sample.random().nextInt(links.size() - 1);
        Node first = links.get(0).judgment();
        Node whole = Systems.solver(sample.system())
                .newContext()
                .terms()
                .judgment(
                        first.constructor(),
                        first.inputs(),
                        links.get(links.size() - 1).judgment().outputs());
        return new TestTree(
                whole,
                "M-Trans",
                List.of(bracketed(links.subList(0, cut), sample), bracketed(links.subList(cut, links.size()), sample)));
    }
}
