package dev.grader.api.exercise;

import dev.grader.api.access.Standing;
import dev.grader.api.course.RunMode;
import dev.grader.api.grade.Cause;
import dev.grader.api.grade.Ledger;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Problem;
import dev.grader.core.Exercise;
import dev.grader.core.GraderException;
import dev.grader.core.Internals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/**
 * Publishes exercises and rule files, all of them or none. Each exercise is solved first; so is each one that uses a
 * rule file that changes, and it gets a new version.
 */
@Component
final class Publisher {
    /**
     * @param exercises those that were sent, and those whose rules changed
     * @param created the ids of the exercises that are new
     * @param changed the ids of the exercises that have a new version, the new ones among them
     * @param rules the names of the rule files that have one
     */
    record Published(
            List<ExerciseView> exercises,
            List<String> created,
            List<String> changed,
            List<String> rules,
            List<String> warnings) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Solved(Exercise exercise, byte[] source, boolean rulesChanged) {}

    private final Engine engine;
    private final Exercises exercises;
    private final Ledger ledger;
    private final RuleFiles ruleFiles;
    private final RunMode runMode;

    Publisher(Engine engine, Exercises exercises, Ledger ledger, RuleFiles ruleFiles, RunMode runMode) {
        this.engine = engine;
        this.exercises = exercises;
        this.ledger = ledger;
        this.ruleFiles = ruleFiles;
        this.runMode = runMode;
    }

    /** One exercise, which may state no other id than this. */
    Published publish(Standing standing, String id, byte[] source) {
        return publish(standing, Map.of(), Map.of(id, source), true, exercise -> {
            if (!exercise.id().equals(id)) {
                throw Problem.unprocessable("'id' is " + Problem.quote(exercise.id()) + " in the exercise, but "
                                + Problem.quote(id) + " in the URL.")
                        .at("id");
            }
        });
    }

    /**
     * @param rules texts by name
     * @param sources exercises by their file's name, which gives the id of one that states none
     * @param solve false for files that are known to be sound
     */
    Published publish(Standing standing, Map<String, String> rules, Map<String, byte[]> sources, boolean solve) {
        return publish(standing, rules, sources, solve, exercise -> {});
    }

    private Published publish(
            Standing standing,
            Map<String, String> rules,
            Map<String, byte[]> sources,
            boolean solve,
            Consumer<Exercise> vet) {
        Shelf before = ruleFiles.shelf(standing.course());
        Map<String, String> newRules = new TreeMap<>(rules);
        newRules.entrySet()
                .removeIf(file -> file.getValue().equals(before.texts().get(file.getKey())));
        Shelf shelf = before.with(newRules);
        List<ExerciseView> existing = exercises.list(standing);
        List<String> warnings = new ArrayList<>();
        Map<String, Solved> solved = new TreeMap<>();
        try {
            newRules.keySet().forEach(name -> warnings.addAll(lint(name, shelf)));
            sources.forEach((name, source) -> {
                Solved one = read(name, source, shelf, newRules.keySet());
                vet.accept(one.exercise());
                if (solved.put(Identifier.require("id", one.exercise().id()), one) != null) {
                    throw Problem.unprocessable(
                            "Two exercises have the id " + one.exercise().id() + ".");
                }
            });
            for (ExerciseView old : newRules.isEmpty() ? List.<ExerciseView>of() : existing) {
                if (!solved.containsKey(old.id())) {
                    byte[] source =
                            exercises.source(old.asVersion()).orElseThrow().source();
                    Optional.of(read(old.id(), source, shelf, newRules.keySet()))
                            .filter(Solved::rulesChanged)
                            .ifPresent(one -> solved.put(old.id(), one));
                }
            }
            for (Solved one : solved.values()) {
                runMode.require(standing.course(), one.exercise());
                warnings.addAll(solve ? engine.inTurn(one.exercise()::lint) : List.of());
            }
        } catch (GraderException e) {
            throw Problem.unprocessable(e);
        }
        return ledger.forCourse(standing.course(), () -> {
            if (ruleFiles.latest(standing.course()) != before.asOf()
                    || (!newRules.isEmpty() && !exercises.list(standing).equals(existing))) {
                throw Problem.conflict("The course's exercises or rules changed meanwhile. Send this again.");
            }
            newRules.forEach((name, text) -> ruleFiles.add(standing.course(), name, text, standing.user()));
            return store(standing, solved.values(), List.copyOf(newRules.keySet()), warnings);
        });
    }

    private Published store(Standing standing, Collection<Solved> solved, List<String> rules, List<String> warnings) {
        long asOf = ruleFiles.latest(standing.course());
        var published = new Published(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), rules, warnings);
        for (Solved one : solved) {
            boolean added = exercises.put(standing, one.exercise(), one.source(), asOf, one.rulesChanged());
            ExerciseView view = exercises.view(standing, one.exercise().id());
            published.exercises().add(view);
            if (added) {
                published.changed().add(view.id());
                if (view.version() == 1) {
                    published.created().add(view.id());
                } else {
                    ledger.settle(
                            view.key(),
                            new Cause(
                                    "exercise",
                                    standing.user(),
                                    "Version " + view.version() + " is worth "
                                            + view.points().toPlainString() + "."));
                }
            }
        }
        return published;
    }

    /** The exercise, and whether it looked any of the changed rule files up. */
    private Solved read(String name, byte[] source, Shelf shelf, Set<String> changed) {
        Set<String> used = ConcurrentHashMap.newKeySet();
        Exercise exercise = engine.inTurn(() -> engine.exercise(name, source, reference -> {
            used.add(Shelf.nameOf(reference));
            return shelf.find(reference);
        }));
        return new Solved(exercise, source, !Collections.disjoint(used, changed));
    }

    /** A claim that is false may be an exercise's very point, so only a file that does not load is refused. */
    private List<String> lint(String name, Shelf shelf) {
        return engine
                .inTurn(() -> Internals.studio(engine.system(name, shelf::find)).lint())
                .stream()
                .filter(doubt -> !doubt.severity().equals("note"))
                .map(doubt -> doubt.place() + ": " + doubt.message())
                .toList();
    }
}
