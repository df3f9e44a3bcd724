package dev.grader.core.internal.exercise.interpreter.suite;

import dev.grader.core.internal.engine.mutation.Mutant;
import dev.grader.core.internal.engine.mutation.MutantGenerator;
import dev.grader.core.internal.exercise.model.Lazy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The cases of one exercise, from which the common suite or each student's own is drawn. Making it is the costly part,
 * and is done once. Safe to share between threads.
 */
public final class TestCaseBank {
    /** How many times a suite's size there are to draw students' own suites from. */
    private static final int CHOICE = 5;

    private final Oracle oracle;
    private final SuitePlan plan;
    private final CandidatePrograms pool;
    private final int variants;
    private final List<Mutant> exposed;
    private final List<ReferenceRun> common;

    private final Lazy<Choice> choice = new Lazy<>(this::newChoice);

    public TestCaseBank(Oracle oracle, SuitePlan plan) {
        this.oracle = oracle;
        this.plan = plan;
        pool = new CandidatePrograms(oracle, plan);
        List<Mutant> all = MutantGenerator.of(oracle.system());
        variants = all.size();
        Map<Mutant, ReferenceRun> witnesses = new MutantKiller(oracle, pool, all).witnesses;
        exposed = List.copyOf(witnesses.keySet());
        // Small programs tell mistakes apart best; large ones expose the most at once, for when room is short.
        List<ReferenceRun> chosen = cover(witnesses, Comparator.comparingInt(ReferenceRun::size));
        if (chosen.size() > plan.cases() * 3 / 5) {
            chosen =
                    cover(witnesses, Comparator.comparingInt(ReferenceRun::size).reversed());
        }
        addBoundaries(chosen);
        fill(chosen, plan.cases());
        common = finish(chosen, new Random(plan.seed()));
    }

    /** How many faulty variants there are, with those that behave just as the official rules do. */
    public int variants() {
        return variants;
    }

    /** The variants that some program was found to expose. */
    public List<Mutant> exposed() {
        return exposed;
    }

    public List<ReferenceRun> common() {
        return common;
    }

    /** Those of them for which the common suite has no room. */
    public List<Mutant> missed() {
        return exposed.stream()
                .filter(variant -> common.stream().allMatch(known -> oracle.mistake(variant, known) == null))
                .toList();
    }

    /** One student's suite: as strong as the common one, but for the most part of other programs. */
    public List<ReferenceRun> draw(long seed) {
        Choice from = choice.get();
        Random random = new Random(seed);
        List<ReferenceRun> chosen = new ArrayList<>(plan.given());
        BitSet taken = new BitSet();
        for (BitSet exposing : from.needs) {
            if (!exposing.intersects(taken) && !exposing.isEmpty()) {
                int[] places = exposing.stream().toArray();
                taken.set(places[random.nextInt(places.length)]);
            }
        }
        taken.stream().forEach(place -> chosen.add(from.cases.get(place)));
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
                    && chosen.stream().allMatch(known -> oracle.mistake(entry.getKey(), known) == null)) {
                chosen.add(entry.getValue());
            }
        }
        return chosen;
    }

    /** Adds a case for each rule, and each boundary value of each operator, that the chosen ones do not meet. */
    private void addBoundaries(List<ReferenceRun> chosen) {
        pool.addNear(chosen, 300);
        BitSet rules = new BitSet();
        BitSet boundaries = new BitSet();
        List<ReferenceRun> candidates = new ArrayList<>(chosen);
        candidates.addAll(MutantKiller.smallFirst(pool.cases));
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

    /** A small language may have fewer programs of a fair size than are asked for. */
    private void fill(List<ReferenceRun> chosen, int count) {
        for (int turn = 0; chosen.size() < count && turn < 4 * count; turn++) {
            ReferenceRun next = pool.next(turn);
            chosen.addAll(next == null ? List.of() : List.of(next));
        }
        Set<ReferenceRun> taken = new HashSet<>(chosen);
        pool.cases.stream()
                .filter(known -> !taken.contains(known))
                .limit(Math.max(count - chosen.size(), 0))
                .forEach(chosen::add);
    }

    /** The instructor's cases come first, and the others in an order that says nothing about them. */
    private List<ReferenceRun> finish(List<ReferenceRun> chosen, Random random) {
        int given = plan.given().size();
        List<ReferenceRun> suite =
                new ArrayList<>(chosen.subList(0, Math.min(chosen.size(), Math.max(plan.cases(), given))));
        Collections.shuffle(suite.subList(given, suite.size()), random);
        return List.copyOf(suite);
    }

    private Choice newChoice() {
        List<ReferenceRun> cases = new ArrayList<>(common.subList(plan.given().size(), common.size()));
        fill(cases, CHOICE * plan.cases());
        return new Choice(cases);
    }

    /** The cases that students' suites are drawn from, and for each thing that a suite needs, those that supply it. */
    private final class Choice {
        final List<ReferenceRun> cases;
        final List<BitSet> needs = new ArrayList<>();

        Choice(List<ReferenceRun> cases) {
            this.cases = cases;
            needs.addAll(exposed.parallelStream()
                    .map(variant -> where(known -> oracle.mistake(variant, known) != null))
                    .toList());
            // The rarest first, as what supplies them mostly supplies the others too.
            needs.sort(Comparator.comparingInt(BitSet::cardinality));
            BitSet met = new BitSet();
            cases.forEach(known -> met.or(known.coverage.boundaries));
            met.stream().forEach(boundary -> needs.add(where(known -> known.coverage.boundaries.get(boundary))));
        }

        private BitSet where(Predicate<ReferenceRun> test) {
            BitSet places = new BitSet();
            for (int i = 0; i < cases.size(); i++) {
                places.set(i, test.test(cases.get(i)));
            }
            return places;
        }
    }
}
