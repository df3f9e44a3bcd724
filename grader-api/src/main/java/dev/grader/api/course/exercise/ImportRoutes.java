package dev.grader.api.course.exercise;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.SaveOptions;
import dev.grader.api.ledger.Ledger;
import dev.grader.core.Exercise;
import dev.grader.core.internal.derivation.editor.BundledFiles;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PostMapping;

@JsonRoutes("/api/v1/courses/{course}")
record ImportRoutes(Exercises exercises, Ledger ledger, ExercisePublisher publisher, RuleFiles ruleFiles) {
    private static final int MAX_IMPORT_BYTES = 16 << 20;
    private static final int MAX_FILES = 500;

    /** Either the texts of files by their names, or {@code bundled} for the example course. */
    record ImportRequest(
            @Nullable Map<@Text(max = 255) String, @Text(max = Exercise.MAX_BYTES) String> files, boolean bundled) {}

    /** Imports a folder's files, or the bundled example course. */
    @PostMapping("/imports")
    ExercisePublisher.Publication importFiles(
            CourseAccess courseAccess, Body<ImportRequest> body, SaveOptions options) {
        courseAccess.require(Permission.EDIT_EXERCISES);
        ImportRequest request = body.read(MAX_IMPORT_BYTES);
        Map<String, String> files = requireNonNullElse(request.files(), Map.of());
        boolean bundled = request.bundled();
        if (bundled != files.isEmpty() || files.size() > MAX_FILES) {
            throw ProblemException.badField(
                    "files", "must hold 1 to " + MAX_FILES + " files, or else give way to \"bundled\": true");
        }
        Map<String, String> rules = new TreeMap<>();
        Map<String, byte[]> sources = new TreeMap<>();
        (bundled ? BundledFiles.course() : files).forEach((name, text) -> {
            if (name.endsWith(".rules")) {
                if (text.length() > RuleFiles.MAX_LENGTH
                        || rules.put(Identifier.require("files", RuleFileSnapshot.nameOf(name)), text) != null) {
                    throw ProblemException.badField(
                            "files",
                            "has " + ProblemException.quote(name) + ", which is over " + RuleFiles.MAX_LENGTH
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
            // Skip exercises that exist, so that the instructor's changes to them are kept.
            exercises.list(courseAccess).forEach(existing -> sources.remove(existing.id()));
        }
        ExercisePublisher.Prepared prepared = publisher.prepare(
                courseAccess,
                rules,
                sources,
                !bundled || !ruleFiles.snapshot(courseAccess.course()).texts().isEmpty());
        return options.save(
                () -> ledger.withCourseLock(courseAccess.course(), () -> publisher.publish(courseAccess, prepared)));
    }
}
