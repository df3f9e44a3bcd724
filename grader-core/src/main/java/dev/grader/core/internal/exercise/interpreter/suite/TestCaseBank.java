package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.engine.mutation.MutantGenerator;
import dev.grader.core.internal.exercise.model.Lazy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The test cases of one exercise, from which the common suite and each student's suite are drawn. Building it is
 * expensive, and is done once. Thread-safe.
 */
public final class TestCaseBank {
    /** Students' suites are drawn from a pool that is this many times the size of one suite. */
    private static final int POOL_FACTOR = 5;

    /** At most one generated case in this many has any one outcome, as far as the language allows. */
    private static final int COMMONEST_OUTCOME = 25;

    private final Oracle oracle;
    private final SuitePlan plan;
    private final CandidatePrograms candidatePrograms;
    private final SyntaxCoverage syntax;
    private final int mutantCount;
    private final List<Mutant> killable;
    private final List<ReferenceRun> common;

    private final Lazy<Pool> pool = new Lazy<>(this::newPool);

    public TestCaseBank(Oracle oracle, SuitePlan plan) {
        this.oracle = oracle;
        this.plan = plan;
        candidatePrograms = new CandidatePrograms(oracle, plan);
        List<Mutant> all = MutantGenerator.of(oracle.system());
        mutantCount = all.size();
        Map<Mutant, ReferenceRun> witnesses = new MutantKiller(oracle, candidatePrograms, all).witnesses;
        killable = List.copyOf(witnesses.keySet());
        // Prefer small programs, which tell mistakes apart best. If too many are needed, large ones kill more at once.
        List<ReferenceRun> chosen = cover(witnesses, Comparator.comparingInt(ReferenceRun::size));
        if (chosen.size() > plan.cases() * 3 / 5) {
            chosen =
                    cover(witnesses, Comparator.comparingInt(ReferenceRun::size).reversed());
        }
        addBoundaries(chosen);
        syntax = new SyntaxCoverage(oracle, candidatePrograms);
        // A fifth of the suite is left to larger random programs, which find the mistakes that nobody foresaw.
        int room = plan.testsSyntax() ? plan.cases() * 4 / 5 - chosen.size() : 0;
        chosen.addAll(syntax.complete(chosen, room, new Random(plan.seed())));
        fill(chosen, plan.cases());
        common = finish(chosen, new Random(plan.seed()));
    }

    /** Returns the number of mutants, including those that are equivalent to the official rules. */
    public int mutantCount() {
        return mutantCount;
    }

    /** Returns the mutants for which a killing program was found. */
    public List<Mutant> killable() {
        return killable;
    }

    /** Says how many of the forms of syntax and of the faulty parsers that were found the common suite tests. */
    public String describeSyntax() {
        return syntax.describe(common);
    }

    public List<ReferenceRun> common() {
        return common;
    }

    /** Returns the killable mutants that the common suite is too small to kill. */
    public List<Mutant> survivors() {
        return killable.stream()
                .filter(mutant -> common.stream().allMatch(reference -> oracle.wrongReply(mutant, reference) == null))
                .toList();
    }

    /** Draws one student's suite. It kills the same mutants as the common one, mostly with different programs. */
    public List<ReferenceRun> draw(long seed) {
        Pool from = pool.get();
        Random random = new Random(seed);
        List<ReferenceRun> chosen = new ArrayList<>(plan.given());
        BitSet taken = new BitSet();
        for (BitSet exposing : from.needs) {
            if (!exposing.intersects(taken) && !exposing.isEmpty()) {
                int[] indexes = exposing.stream().toArray();
                taken.set(indexes[random.nextInt(indexes.length)]);
            }
            if (plan.testsSyntax() && taken.cardinality() >= plan.cases() - chosen.size()) {
                break;
            }
        }
        taken.stream().forEach(index -> chosen.add(from.cases.get(index)));
        List<ReferenceRun> others = new ArrayList<>(from.cases);
        others.removeAll(new HashSet<>(chosen));
        Collections.shuffle(others, random);
        chosen.addAll(others);
        return finish(chosen, random);
    }

    private List<ReferenceRun> cover(Map<Mutant, ReferenceRun> witnesses, Comparator<ReferenceRun> order) {
        List<ReferenceRun> chosen = new ArrayList<>(plan.given());
        List<Map.Entry<Mutant, ReferenceRun>> entries = new ArrayList<>(witnesses.entrySet());
        entries.sort(Map.Entry.comparingByValue(order));
        for (Map.Entry<Mutant, ReferenceRun> entry : entries) {
            if (!chosen.contains(entry.getValue())
                    && chosen.stream().allMatch(reference -> oracle.wrongReply(entry.getKey(), reference) == null)) {
                chosen.add(entry.getValue());
            }
        }
        return chosen;
    }

    /** Adds a case for each rule, and each operator's boundary value, that the chosen cases do not cover yet. */
    private void addBoundaries(List<ReferenceRun> chosen) {
        candidatePrograms.addNear(chosen, 300);
        BitSet rules = new BitSet();
        BitSet boundaries = new BitSet();
        List<ReferenceRun> candidates = new ArrayList<>(chosen);
        candidates.addAll(MutantKiller.smallFirst(candidatePrograms.cases));
        for (ReferenceRun candidate : candidates) {
            int before = rules.cardinality() + boundaries.cardinality();
            if (!candidate.isStuck()) {
                rules.or(candidate.coverage.applied);
                boundaries.or(candidate.coverage.boundaries);
            }
            if (rules.cardinality() + boundaries.cardinality() > before && !chosen.contains(candidate)) {
                chosen.add(candidate);
            }
        }
    }

    /**
     * Adds cases until there are {@code count}, or as many as can be found: a small language may have fewer. It prefers
     * those whose outcome is rare, and depends on most of the program.
     */
    private void fill(List<ReferenceRun> chosen, int count) {
        Map<Integer, Integer> outcomes = new HashMap<>();
        chosen.forEach(reference -> outcomes.merge(reference.outcomeHash(), 1, Integer::sum));
        List<ReferenceRun> secondBest = new ArrayList<>();
        for (int round = 0; chosen.size() < count && round < 4 * count && secondBest.size() < 2 * count; round++) {
            ReferenceRun next = candidatePrograms.next(round);
            if (next != null) {
                boolean telling = !plan.testsSyntax()
                        || (next.isStuck()
                                && chosen.stream().filter(ReferenceRun::isStuck).count() < count / 8)
                        || next.bits() >= Short.SIZE
                        || (!next.isStuck()
                                && syntax.isMostlyLive(next)
                                && outcomes.merge(next.outcomeHash(), 1, Integer::sum)
                                        <= 1 + count / COMMONEST_OUTCOME);
                (telling ? chosen : secondBest).add(next);
            }
        }
        chosen.addAll(secondBest.subList(0, Math.min(Math.max(count - chosen.size(), 0), secondBest.size())));
        Set<ReferenceRun> taken = new HashSet<>(chosen);
        candidatePrograms.cases.stream()
                .filter(reference -> !taken.contains(reference))
                .limit(Math.max(count - chosen.size(), 0))
                .forEach(chosen::add);
    }

    /**
     * Cuts the list to size. The instructor's cases stay first, and the rest are shuffled to hide why they were chosen.
     */
    private List<ReferenceRun> finish(List<ReferenceRun> chosen, Random random) {
        int given = plan.given().size();
        List<ReferenceRun> suite =
                new ArrayList<>(chosen.subList(0, Math.min(chosen.size(), Math.max(plan.cases(), given))));
        Collections.shuffle(suite.subList(given, suite.size()), random);
        return List.copyOf(suite);
    }

    private Pool newPool() {
        List<ReferenceRun> cases = new ArrayList<>(common.subList(plan.given().size(), common.size()));
        fill(cases, POOL_FACTOR * plan.cases());
        return new Pool(cases);
    }

    /** The pool for students' suites. For each mutant, boundary value and form of syntax, {@code needs} has the cases that cover it. */
    private final class Pool {
        final List<ReferenceRun> cases;
        final List<BitSet> needs = new ArrayList<>();

        Pool(List<ReferenceRun> cases) {
            this.cases = cases;
            needs.addAll(killable.parallelStream()
                    .map(mutant -> where(reference -> oracle.wrongReply(mutant, reference) != null))
                    .toList());
            // Cover the rarest needs first, since their cases usually cover the others too.
            needs.sort(Comparator.comparingInt(BitSet::cardinality));
            Map<String, BitSet> forms = new TreeMap<>();
            for (int i = 0; i < cases.size() && plan.testsSyntax(); i++) {
                for (String form : syntax.tested(cases.get(i))) {
                    forms.computeIfAbsent(form, key -> new BitSet()).set(i);
                }
            }
            BitSet met = new BitSet();
            cases.forEach(reference -> met.or(reference.coverage.boundaries));
            met.stream()
                    .forEach(boundary -> needs.add(where(reference -> reference.coverage.boundaries.get(boundary))));
            forms.values().stream()
                    .sorted(Comparator.comparingInt(BitSet::cardinality))
                    .forEach(needs::add);
        }

        private BitSet where(Predicate<ReferenceRun> test) {
            BitSet indexes = new BitSet();
            for (int i = 0; i < cases.size(); i++) {
                indexes.set(i, test.test(cases.get(i)));
            }
            return indexes;
        }
    }
}
