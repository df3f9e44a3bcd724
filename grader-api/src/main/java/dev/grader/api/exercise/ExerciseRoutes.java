package dev.grader.api.exercise;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Page;
import dev.grader.api.http.Problem;
import dev.grader.api.http.Saved;
import dev.grader.api.http.Texts;
import dev.grader.core.Exercise;
import dev.grader.core.GraderException;
import dev.grader.core.internal.studio.Bundled;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class ExerciseRoutes {
    private static final int LARGEST_IMPORT = 16 << 20;
    private static final int MOST_FILES = 500;

    /** The answer to a put, with what lint doubts about the exercise. */
    record Published(@JsonUnwrapped ExerciseView exercise, List<String> warnings) {}

    record Source(String id, int version, String source) {}

    private final Access access;
    private final Bodies bodies;
    private final Engine engine;
    private final Exercises exercises;
    private final Publisher publisher;
    private final RuleFiles ruleFiles;

    ExerciseRoutes(
            Access access,
            Bodies bodies,
            Engine engine,
            Exercises exercises,
            Publisher publisher,
            RuleFiles ruleFiles) {
        this.access = access;
        this.bodies = bodies;
        this.engine = engine;
        this.exercises = exercises;
        this.publisher = publisher;
        this.ruleFiles = ruleFiles;
    }

    @GetMapping("/exercises")
    Page<ExerciseView> list(@AuthenticationPrincipal Caller caller, @PathVariable String course) {
        return Page.whole(exercises.list(access.enter(caller, course)));
    }

    @PutMapping("/exercises/{id}")
    ResponseEntity<Published> put(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            HttpServletRequest request) {
        Standing standing = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        byte[] source = bodies.bytes(request, Exercise.MAX_BYTES);
        String stated = statedId(course, Identifier.require("id", id), source);
        if (!stated.equals(id)) {
            throw Problem.unprocessable("'id' is " + Problem.quote(stated) + " in the exercise, but "
                            + Problem.quote(id) + " in the URL.")
                    .at("id");
        }
        Publisher.Published published = publisher.publish(standing, Map.of(), Map.of(id, source), true);
        return Saved.answer(
                new Published(published.exercises().get(0), published.warnings()),
                !published.created().isEmpty());
    }

    @GetMapping("/exercises/{id}/source")
    Source source(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String id,
            @RequestParam @Nullable String version) {
        ExerciseVersion current = exercises.current(access.enter(caller, course).require(Permission.SEE_ANSWERS), id);
        int number = requireNonNullElse(Identifier.version(version), current.number());
        return exercises
                .source(new ExerciseVersion(current.key(), id, number))
                .map(file -> new Source(id, number, Texts.decode("source", file.source())))
                .orElseThrow(() -> Problem.notFound("version", String.valueOf(number)));
    }

    /** A folder's files by their names, or the bundled course. */
    @PostMapping("/imports")
    Publisher.Published importFiles(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, HttpServletRequest request) {
        Standing standing = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        Fields fields = bodies.fields(request, LARGEST_IMPORT, "files", "bundled");
        Map<String, String> files = fields.namedTexts("files", Exercise.MAX_BYTES);
        boolean bundled = fields.flag("bundled");
        if (bundled != files.isEmpty() || files.size() > MOST_FILES) {
            throw Problem.badField(
                    "files", "must hold 1 to " + MOST_FILES + " files, or else give way to \"bundled\": true");
        }
        Map<String, String> rules = new TreeMap<>();
        Map<String, byte[]> sources = new TreeMap<>();
        (bundled ? Bundled.course() : files).forEach((name, text) -> {
            if (name.endsWith(".rules")) {
                if (text.length() > RuleFiles.LONGEST
                        || rules.put(Identifier.require("files", Shelf.nameOf(name)), text) != null) {
                    throw Problem.badField(
                            "files",
                            "has " + Problem.quote(name) + ", which is over " + RuleFiles.LONGEST
                                    + " characters or the second rule file of that name");
                }
            } else if (bundled || name.matches("(?s).*\\.(ya?ml|json)")) {
                sources.put(name, text.getBytes(UTF_8));
            } else {
                throw Problem.badField(
                        "files",
                        "has " + Problem.quote(name) + ", which ends in none of .yaml, .yml, .json and .rules");
            }
        });
        if (bundled) {
            // What the instructor has changed or hidden stays so.
            exercises.list(standing).forEach(existing -> sources.remove(existing.id()));
        }
        return publisher.publish(
                standing,
                rules,
                sources,
                !bundled || !ruleFiles.shelf(course).texts().isEmpty());
    }

    private String statedId(String course, String id, byte[] source) {
        Shelf shelf = ruleFiles.shelf(course);
        try {
            return engine.inTurn(() -> engine.exercise(id, source, shelf::find)).id();
        } catch (GraderException e) {
            throw Problem.unprocessable(e);
        }
    }
}
