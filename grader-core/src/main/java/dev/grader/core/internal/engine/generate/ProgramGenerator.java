package dev.grader.core.internal.engine.generate;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.engine.solve.Goals;
import dev.grader.core.internal.engine.solve.Outcome;
import dev.grader.core.internal.engine.solve.RuleListener;
import dev.grader.core.internal.engine.solve.Solver;
import dev.grader.core.internal.kernel.rule.CompiledRule;
import dev.grader.core.internal.kernel.term.Constructor;
import dev.grader.core.internal.kernel.term.Name;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Generates programs for any system, from a seed. A program is a goal: a judgment with {@code ?} for its results.
 *
 * <p>Most random programs of any size are stuck, so a draft is run and then mended: the part at which it got stuck is
 * drawn again. To reach a rule, an instance of that rule's own pattern is planted in the draft.
 */
public final class ProgramGenerator {
    /** How many drafts and repairs one program may take. */
    public static final int TRIES = 3_000;

    private static final int SIZE_SLACK = 100;
    private static final int STRICT_TRIES = 400;

    /** A draft that runs out of time has cost as much as this many others. */
    private static final int TIMEOUT_TRIES = 20;

    /** A program that runs longer than this is of little use as an example. */
    private static final long APPLICATIONS = 2_000;

    /** The largest size that can be asked for. */
    public static final int MAX_SIZE = 1_000;

    private final RuleSystem system;
    private final SortHierarchy sorts;
    private final Random random;
    private final RandomTerms randomTerms;
    private final TermFactory terms;
    private final Solver solver;
    private final RuleInputGenerator instances;
    private final Set<CompiledRule> loopRules = new HashSet<>();
    private final Set<Constructor> loops = new HashSet<>();

    public ProgramGenerator(RuleSystem system, long seed) {
        this.system = system;
        sorts = system.grammar().sorts();
        // Seeds that are close together give Random first values that are close together, so they are spread first.
        random = new Random(((seed + 1) * 0x9E3779B97F4A7C15L) >>> 16);
        randomTerms = new RandomTerms(system, random);
        terms = randomTerms.terms();
        solver = new Solver(system, APPLICATIONS);
        instances = new RuleInputGenerator(system, randomTerms, new Solver(system, APPLICATIONS / 10));
        for (CompiledRule rule : system.rules()) {
            if (isLoopRule(rule)) {
                loopRules.add(rule);
                loops.add(((Node) subject(rule.source.conclusion())).constructor());
            }
        }
    }

    /** The source of its terms, which can be told of further integers to use. */
    public RandomTerms randomTerms() {
        return randomTerms;
    }

    /** A program of about this size, whatever it comes to. */
    public Node anyProgram(int size) {
        return goal(system.mainJudgment(), randomTerms.inputs(system.mainJudgment(), Math.min(size, MAX_SIZE)));
    }

    /** A program that meets the aim; null if none was found within the budget. */
    public @Nullable Node program(GenerationSpec spec) {
        return find(spec, null);
    }

    /** A goal of the rule's own judgment whose derivation uses the rule; null if none was found within the budget. */
    public @Nullable Node instanceOf(CompiledRule rule, int size) {
        return find(GenerationSpec.using(size, List.of(rule)), rule);
    }

    /** The program with one part drawn again. */
    public Node vary(Node program) {
        return redraw(program, randomTerms.pick(Subterm.within(program)), program.size());
    }

    /** A goal of the rule's own judgment to which the rule is likely to apply. It is quick, and nothing is checked. */
    public Node likelyInstance(CompiledRule rule, int size) {
        return draft(GenerationSpec.result(size), rule);
    }

    /** The host with this goal's subject as one of its parts, and with its stores; null if no part is of that sort. */
    public @Nullable Node embed(Node goal, Node host) {
        Term[] inputs = host.inputs();
        for (int i = 0; i < inputs.length; i++) {
            Sort sort = host.constructor().slotSort(host.constructor().inputs()[i]);
            for (int slot : goal.constructor().inputs()) {
                boolean shared = goal.constructor().slotSort(slot).equals(sort) && inputs[i] != subject(host);
                inputs[i] = shared ? goal.part(slot) : inputs[i];
            }
        }
        List<Subterm> fitting = new ArrayList<>(Subterm.within(goal(host.constructor(), inputs)));
        Sort wanted = goal.constructor().slotSort(Math.max(SubjectSlot.of(system, goal.constructor()), 0));
        fitting.removeIf(at -> !at.sort(sorts).equals(wanted));
        return fitting.isEmpty()
                ? null
                : (randomTerms.chance(50) ? fitting.get(0) : randomTerms.pick(fitting)).replace(subject(goal), terms);
    }

    /** A program by this rule that has the other as a part; just the other, if the rule is of another judgment. */
    public Node around(CompiledRule rule, Node part) {
        Constructor step = system.stepOf(part.constructor());
        boolean fits = rule.relation == (step == null ? part.constructor() : step)
                && Arrays.stream(rule.source.conclusion().inputs()).noneMatch(Term::hasCall);
        return fits ? goal(part.constructor(), instances.around(rule, part, 4)) : part;
    }

    private @Nullable Node find(GenerationSpec spec, @Nullable CompiledRule root) {
        Node draft = null;
        int patience = 0;
        for (int tries = 0; tries < TRIES; tries++) {
            // Planting can double a draft at each turn, so one that has outgrown its aim is given up.
            if (draft == null || patience-- == 0 || draft.size() > 4 * Math.min(spec.size(), MAX_SIZE) + SIZE_SLACK) {
                draft = draft(spec, root);
                patience = 8 + 2 * Math.min(spec.size(), MAX_SIZE);
            }
            // At first it also insists on what is merely desirable.
            boolean choosy = root == null && tries < (spec.rules().isEmpty() ? STRICT_TRIES : STRICT_TRIES / 20);
            if (choosy && subject(draft).size() < 2 * Math.min(spec.size(), MAX_SIZE) / 3) {
                draft = grow(draft, spec);
                continue;
            }
            Applied applied = new Applied();
            Outcome outcome = solver.evaluate(draft, solver.newEvaluator().withListener(applied));
            if (spec.stuck()
                    ? outcome.kind() == Outcome.Kind.STUCK
                    : (applied.mayHave(spec.rules(), draft) && isMet(spec, draft, outcome, choosy))) {
                return draft;
            }
            tries += outcome.kind() == Outcome.Kind.TIMEOUT ? TIMEOUT_TRIES : 0;
            draft = repair(draft, spec, outcome);
        }
        return null;
    }

    private Node draft(GenerationSpec spec, @Nullable CompiledRule root) {
        int size = Math.min(spec.size(), MAX_SIZE);
        if (root != null && Arrays.stream(root.source.conclusion().inputs()).noneMatch(Term::hasCall)) {
            return goal(root.relation, instances.of(root, size + random.nextInt(2 * size + 1), List.of(), List.of()));
        }
        Node draft = root == null ? anyProgram(size) : goal(root.relation, randomTerms.inputs(root.relation, size));
        for (CompiledRule rule : spec.rules()) {
            draft = insertInstance(draft, rule);
        }
        return draft;
    }

    /** A choosy generator also wants a fair part of the program to be run, and a loop, if it has any, to turn. */
    private boolean isMet(GenerationSpec spec, Node draft, Outcome outcome, boolean choosy) {
        if (outcome.kind() != Outcome.Kind.RESULT) {
            return false;
        }
        boolean mustTurn = choosy
                && spec.rules().isEmpty()
                && Subterm.within(draft).stream().anyMatch(at -> isLoop(at.term()));
        List<CompiledRule> used = new ArrayList<>();
        for (Node result : spec.rules().isEmpty() && !choosy ? List.<Node>of() : outcome.results()) {
            Derivation derivation = solver.derive(system.isDirected(draft.constructor()) ? result : draft)
                    .derivation();
            for (Derivation step : derivation == null ? List.<Derivation>of() : derivation.steps()) {
                used.add(step.rule);
            }
        }
        return used.containsAll(spec.rules())
                && (!choosy || 3 * used.size() >= subject(draft).size())
                && (!mustTurn || used.stream().anyMatch(loopRules::contains));
    }

    /** Whether the rule runs its whole subject again, as a loop's does. */
    private boolean isLoopRule(CompiledRule rule) {
        int slot = SubjectSlot.of(system, rule.relation);
        return slot >= 0
                && rule.source.conclusion().part(slot) instanceof Node loop
                && Arrays.stream(rule.premises)
                        .anyMatch(premise ->
                                premise.constructor() == rule.relation && terms.equal(premise.part(slot), loop));
    }

    private boolean isLoop(Term term) {
        return term instanceof Node node && loops.contains(node.constructor());
    }

    private Term subject(Node goal) {
        int slot = SubjectSlot.of(system, goal.constructor());
        return slot < 0 ? goal : goal.part(slot);
    }

    /** Draws some part again, larger by what the whole lacks. */
    private Node grow(Node draft, GenerationSpec spec) {
        Subterm at = randomTerms.pick(Subterm.within(draft));
        int size = at.term().size()
                + Math.min(spec.size(), MAX_SIZE)
                - subject(draft).size();
        Node grown = at.replace(randomTerms.term(at.sort(sorts), size, scope(draft, at)), terms);
        return grown == null || subject(grown).size() <= subject(draft).size() ? draft : grown;
    }

    private Node repair(Node draft, GenerationSpec spec, Outcome outcome) {
        if (outcome.kind() == Outcome.Kind.RESULT && !spec.rules().isEmpty() && randomTerms.chance(40)) {
            return insertInstance(draft, randomTerms.pick(spec.rules()));
        }
        List<Subterm> positions = Subterm.within(draft);
        List<Subterm> blamed = blamed(positions, outcome.stuckAt());
        return redraw(
                draft, randomTerms.pick(blamed.isEmpty() || randomTerms.chance(10) ? positions : blamed), spec.size());
    }

    private Node redraw(Node draft, Subterm at, int most) {
        // Half the time a smaller term is drawn, or a large part that is hard to get right would never be left behind.
        int size = randomTerms.chance(50)
                ? at.term().size()
                : 1 + random.nextInt(at.term().size() + 2);
        Node mended = at.replace(randomTerms.term(at.sort(sorts), Math.min(size, most), scope(draft, at)), terms);
        return mended == null ? draft : mended;
    }

    /** The places of the term at which a run got stuck, and of that term's own parts. */
    private List<Subterm> blamed(List<Subterm> positions, @Nullable Node stuckAt) {
        List<Subterm> blamed = new ArrayList<>();
        int slot = stuckAt == null ? -1 : SubjectSlot.of(system, stuckAt.constructor());
        for (Subterm at : slot < 0 ? List.<Subterm>of() : positions) {
            Term culprit = requireNonNull(stuckAt).part(slot);
            if (at.term() == culprit || requireNonNull(at.parent()).term() == culprit) {
                blamed.add(at);
            }
        }
        return blamed;
    }

    /** Puts in an instance of what the rule is about, or of what a rule that leads to its judgment is about. */
    private Node insertInstance(Node draft, CompiledRule aimed) {
        List<CompiledRule> choices = new ArrayList<>(List.of(aimed));
        for (CompiledRule rule : aimed.relation == draft.constructor() ? List.<CompiledRule>of() : system.rules()) {
            if (Arrays.stream(rule.premises).anyMatch(premise -> premise.constructor() == aimed.relation)) {
                choices.add(rule);
            }
        }
        CompiledRule rule = randomTerms.chance(50) ? aimed : randomTerms.pick(choices);
        Term[] patterns = rule.source.conclusion().inputs();
        List<Integer> shaped = IntStream.range(0, patterns.length)
                .filter(i -> patterns[i] instanceof Node)
                .boxed()
                .toList();
        if (shaped.isEmpty() || Arrays.stream(patterns).anyMatch(Term::hasCall)) {
            return draft;
        }
        int input = randomTerms.pick(shaped);
        List<Subterm> fitting = new ArrayList<>(Subterm.within(draft));
        fitting.removeIf(at -> !patterns[input].isA(at.sort(sorts)));
        if (fitting.isEmpty()) {
            return draft;
        }
        Subterm at = randomTerms.pick(fitting);
        Term idiom = idiomFor(patterns[input]);
        Term planted = idiom != null
                ? randomTerms.instantiate(idiom, at.term().size(), scope(draft, at))
                : instances.of(rule, at.term().size(), contexts(draft), at.scope())[input];
        Node changed = at.replace(planted, terms);
        return changed == null ? draft : changed;
    }

    private @Nullable Term idiomFor(Term pattern) {
        for (Term idiom : system.metadata().idioms()) {
            if (idiom instanceof Node a
                    && pattern instanceof Node b
                    && a.constructor() == b.constructor()
                    && randomTerms.chance(30)) {
                return idiom;
            }
        }
        return null;
    }

    private List<Term> contexts(Node draft) {
        List<Term> contexts = new ArrayList<>();
        for (int slot : draft.constructor().inputs()) {
            contexts.addAll(
                    randomTerms.isContext(draft.constructor().slotSort(slot)) ? List.of(draft.part(slot)) : List.of());
        }
        return contexts;
    }

    private List<Name> scope(Node draft, Subterm at) {
        List<Name> scope = at.scope();
        contexts(draft).forEach(context -> scope.addAll(randomTerms.namesIn(context)));
        return scope;
    }

    /** The rules that a run has applied, which spares making the derivation of most drafts. */
    private final class Applied implements RuleListener {
        private final Set<CompiledRule> rules = new HashSet<>();

        @Override
        public void applied(CompiledRule rule, @Nullable Term[] bindings) {
            rules.add(rule);
        }

        /** Only directed steps are watched. */
        boolean mayHave(List<CompiledRule> aimed, Node draft) {
            return !system.isDirected(draft.constructor())
                    || aimed.stream().allMatch(rule -> rules.contains(rule) || system.stepOf(rule.relation) != null);
        }
    }

    private Node goal(Constructor judgment, Term[] inputs) {
        return Goals.open(judgment, inputs, terms);
    }
}
