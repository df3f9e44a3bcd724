package dev.grader.core.internal.exercise.interpreter.suite;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.engine.generate.Subterm;
import dev.grader.core.internal.engine.solve.SmallestTerms;
import dev.grader.core.internal.kernel.term.Int;
import dev.grader.core.internal.kernel.term.Sort;
import dev.grader.core.internal.kernel.term.Term;
import dev.grader.core.internal.kernel.term.TermFactory;
import dev.grader.core.internal.language.grammar.SortHierarchy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds programs that test a student's parser: one that exposes each of the {@link ParserMutants}, and one in which each
 * of the {@link SyntaxFeatures} is live. A subterm is live if the outcome changes when a constant stands in its place.
 *
 * <p>It does not enumerate the grammar. It puts small random terms at the live positions of programs that it has, and
 * runs those in which something untested turns up.
 */
final class SyntaxCoverage {
    private static final int DRAFTS_PER_CASE = 80;
    private static final int MAX_DRAFTS = 12_000;
    /** The search ends after this many drafts that test nothing new. */
    private static final int PATIENCE = 600;
    /** How many programs are run for one feature or mutant, before it is taken to be one that cannot show. */
    private static final int TRIES = 40;

    private static final int MAX_HOSTS = 150;
    private static final int MAX_HOST_SIZE = 22;
    private static final int MAX_INSERTED_SIZE = 8;

    private record Host(ReferenceRun run, List<Subterm> live) {}

    private final Oracle oracle;
    private final CandidatePrograms candidates;
    private final SortHierarchy sorts;
    private final TermFactory terms;
    private final SmallestTerms smallest;
    private final Map<ReferenceRun, List<Subterm>> liveness = new ConcurrentHashMap<>();
    /** All that some program has been found to test. */
    private final Set<String> testable = new HashSet<>();

    private final Set<String> mutants = new HashSet<>();

    SyntaxCoverage(Oracle oracle, CandidatePrograms candidates) {
        this.oracle = oracle;
        this.candidates = candidates;
        sorts = oracle.system().grammar().sorts();
        terms = candidates.generator.randomTerms().terms();
        smallest = new SmallestTerms(oracle.system().syntax(), terms);
    }

    /** Returns at most {@code room} more programs, which together test the most that the chosen ones do not. */
    List<ReferenceRun> complete(List<ReferenceRun> chosen, int room, Random random) {
        chosen.forEach(reference -> testable.addAll(tested(reference)));
        Set<String> covered = new HashSet<>(testable);
        Map<ReferenceRun, Set<String>> found = explore(Math.min(DRAFTS_PER_CASE * room, MAX_DRAFTS), random);
        List<ReferenceRun> added = new ArrayList<>();
        while (added.size() < room) {
            found.values().forEach(tests -> tests.removeAll(covered));
            found.values().removeIf(Set::isEmpty);
            if (found.isEmpty()) {
                break;
            }
            // A faulty parser needs just the right program, and so counts for more than a feature.
            ReferenceRun best = Collections.max(
                            found.entrySet(),
                            Comparator.comparingInt(entry -> entry.getValue().stream()
                                    .mapToInt(test -> mutants.contains(test) ? 5 : 1)
                                    .sum()))
                    .getKey();
            added.add(best);
            covered.addAll(requireNonNull(found.remove(best)));
        }
        return added;
    }

    private Map<ReferenceRun, Set<String>> explore(int drafts, Random random) {
        List<Host> hosts = new ArrayList<>(candidates.cases.stream()
                .filter(reference ->
                        !reference.isStuck() && reference.size() <= MAX_HOST_SIZE && reference.bits() < Short.SIZE)
                .sorted(Comparator.comparingInt(ReferenceRun::size).reversed())
                .limit(drafts > 0 ? MAX_HOSTS : 0)
                .map(reference -> new Host(reference, live(reference)))
                .filter(host -> !host.live().isEmpty())
                .toList());
        Map<ReferenceRun, Set<String>> found = new LinkedHashMap<>();
        Map<String, Integer> tries = new HashMap<>();
        for (int draft = 0, lastFind = 0; draft < Math.min(drafts, lastFind + PATIENCE) && !hosts.isEmpty(); draft++) {
            Host host = hosts.get(random.nextInt(hosts.size()));
            Subterm at = host.live().get(random.nextInt(host.live().size()));
            WrittenProgram program = candidates.written(
                    candidates.generator.vary(host.run().program, at, 1 + random.nextInt(MAX_INSERTED_SIZE)));
            Set<String> untested = new HashSet<>(SyntaxFeatures.of(program));
            untested.addAll(ParserMutants.of(program).keySet());
            untested.removeIf(test -> testable.contains(test) || tries.getOrDefault(test, 0) >= TRIES);
            ReferenceRun run = untested.isEmpty() || !candidates.isNew(program) ? null : oracle.run(program);
            if (run != null && !run.isStuck()) {
                untested.forEach(test -> tries.merge(test, 1, Integer::sum));
                Set<String> tests = tested(run);
                found.put(run, tests);
                lastFind = testable.addAll(tests) ? draft : lastFind;
                if (lastFind == draft
                        && run.size() <= MAX_HOST_SIZE
                        && !live(run).isEmpty()) {
                    hosts.add(new Host(run, live(run)));
                }
            }
        }
        return found;
    }

    /** Returns the live features of a program, and the explanations of the faulty parsers that it exposes. */
    synchronized Set<String> tested(ReferenceRun reference) {
        Set<String> tests = new HashSet<>();
        SyntaxFeatures features = new SyntaxFeatures(reference.written);
        List<Subterm> live = live(reference);
        Set<Object> withLiveFirstPart = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Subterm at : live) {
            boolean isFirst = IntStream.range(0, at.slot())
                    .noneMatch(slot -> features.isOperand(
                            new Subterm(WrittenProgram.parent(at).part(slot), at.parent(), slot)));
            if (isFirst && features.isOperand(at)) {
                withLiveFirstPart.add(at.parent());
            }
        }
        for (Subterm at : live) {
            tests.addAll(features.general(at));
            // Otherwise a block would count as tested although only its last command matters.
            if (at.term().depth() <= 2 || withLiveFirstPart.contains(at)) {
                tests.addAll(features.nestings(at));
            }
        }
        ParserMutants.of(reference.written).forEach((explanation, misread) -> {
            if (oracle.wrongReply(misread, reference) != null) {
                tests.add(explanation);
                mutants.add(explanation);
            }
        });
        return tests;
    }

    boolean isMostlyLive(ReferenceRun reference) {
        return 2 * live(reference).size() >= reference.written.positions().size();
    }

    /** Says how much of what can be tested these programs do test. */
    synchronized String describe(List<ReferenceRun> suite) {
        Set<String> covered = new HashSet<>();
        suite.forEach(reference -> covered.addAll(tested(reference)));
        testable.addAll(covered);
        long exposed = covered.stream().filter(mutants::contains).count();
        long found = testable.stream().filter(mutants::contains).count();
        return "of " + found + " faulty parsers that some program exposes, the suite exposes " + exposed + "; of "
                + (testable.size() - found) + " forms of syntax that can decide an outcome, it has "
                + (covered.size() - exposed);
    }

    private List<Subterm> live(ReferenceRun reference) {
        return liveness.computeIfAbsent(reference, unused -> {
            List<Subterm> live = new ArrayList<>();
            Set<Object> known = Collections.newSetFromMap(new IdentityHashMap<>());
            SyntaxFeatures features = new SyntaxFeatures(reference.written);
            for (Subterm at :
                    reference.size() > 20 * MAX_HOST_SIZE ? List.<Subterm>of() : reference.written.positions()) {
                boolean reached = WrittenProgram.parent(at).constructor().isJudgment() || known.contains(at.parent());
                if (reached && (!features.isOperand(at) || matters(at, reference))) {
                    known.add(at);
                    live.add(at);
                }
            }
            return live;
        });
    }

    /** Where no other constant fits, as in the place of {@code skip}, the subterm is as live as its parent. */
    private boolean matters(Subterm at, ReferenceRun reference) {
        Sort sort = at.sort(sorts);
        List<Term> constants = new ArrayList<>();
        sorts.forms(sort).stream()
                .filter(form -> form.layout().sorts().isEmpty())
                .forEach(form -> constants.add(form.constructor().constant()));
        Term number = terms.integer(at.term() instanceof Int own && own.signum() == 0 ? 1 : 0);
        if (number.isA(sort)) {
            // Any number would differ from `true`, and that says nothing.
            constants.clear();
            constants.add(number);
        }
        constants.addAll(
                constants.isEmpty() ? Stream.ofNullable(smallest.of(sort)).toList() : List.of());
        constants.removeIf(constant -> constant.hash() == at.term().hash());
        return constants.isEmpty()
                || constants.stream()
                        .limit(3)
                        .map(constant -> at.replace(constant, terms))
                        .anyMatch(other -> other != null && oracle.wrongReply(other, reference) != null);
    }
}
