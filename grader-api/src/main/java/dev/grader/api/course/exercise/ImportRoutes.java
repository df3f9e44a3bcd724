package dev.grader.api.course.exercise;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.Exercise;
import dev.grader.core.internal.derivation.editor.BundledFiles;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class ImportRoutes {
    private static final int LARGEST_IMPORT = 16 << 20;
    private static final int MOST_FILES = 500;

    private final AccessControl access;
    private final Bodies bodies;
    private final Exercises exercises;
    private final ExercisePublisher publisher;
    private final RuleFiles ruleFiles;

    ImportRoutes(
            AccessControl access,
            Bodies bodies,
            Exercises exercises,
            ExercisePublisher publisher,
            RuleFiles ruleFiles) {
        this.access = access;
        this.bodies = bodies;
        this.exercises = exercises;
        this.publisher = publisher;
        this.ruleFiles = ruleFiles;
    }

    /** A folder's files by their names, or the bundled course. */
    @PostMapping("/imports")
    ExercisePublisher.Published importFiles(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        Fields fields = bodies.fields(request, LARGEST_IMPORT, "files", "bundled");
        Map<String, String> files = fields.namedTexts("files", Exercise.MAX_BYTES);
        boolean bundled = fields.flag("bundled");
        if (bundled != files.isEmpty() || files.size() > MOST_FILES) {
            throw ProblemException.badField(
                    "files", "must hold 1 to " + MOST_FILES + " files, or else give way to \"bundled\": true");
        }
        Map<String, String> rules = new TreeMap<>();
        Map<String, byte[]> sources = new TreeMap<>();
        (bundled ? BundledFiles.course() : files).forEach((name, text) -> {
            if (name.endsWith(".rules")) {
                if (text.length() > RuleFiles.LONGEST
                        || rules.put(Identifier.require("files", RuleFileSnapshot.nameOf(name)), text) != null) {
                    throw ProblemException.badField(
                            "files",
                            "has " + ProblemException.quote(name) + ", which is over " + RuleFiles.LONGEST
                                    + " characters or the second rule file of that name");
                }
            } else if (bundled || name.matches("(?s).*\\.(ya?ml|json)")) {
                sources.put(name, text.getBytes(UTF_8));
            } else {
                throw ProblemException.badField(
                        "files",
                        "has " + ProblemException.quote(name)
                                + ", which ends in none of .yaml, .yml, .json and .rules");
            }
        });
        if (bundled) {
            // What the instructor has changed or hidden stays so.
            exercises.list(courseAccess).forEach(existing -> sources.remove(existing.id()));
        }
        return publisher.publish(
                courseAccess,
                rules,
                sources,
                !bundled || !ruleFiles.shelf(course).texts().isEmpty());
    }
}
