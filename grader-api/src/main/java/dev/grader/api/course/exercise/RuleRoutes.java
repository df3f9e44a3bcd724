package dev.grader.api.course.exercise;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.body.RawBody;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PutResponse;
import dev.grader.api.infrastructure.http.SaveOptions;
import dev.grader.api.infrastructure.http.Tagged;
import dev.grader.api.infrastructure.http.Texts;
import dev.grader.api.ledger.Ledger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** For staff only, since an exercise may ask students to write some of the rules. */
@JsonRoutes("/api/v1/courses/{course}/rules")
record RuleRoutes(Ledger ledger, ExercisePublisher publisher, RuleFiles ruleFiles) {
    /** @param exercises the ids of the exercises that got a new version because they use this file */
    record PublishedRules(String name, int version, List<String> exercises, List<String> warnings) implements Tagged {
        @Override
        @JsonProperty
        public String etag() {
            return ExerciseView.etagOf(version);
        }
    }

    @GetMapping
    Page<RuleFiles.RuleFileVersion> list(CourseAccess courseAccess) {
        courseAccess.require(Permission.SEE_ANSWERS);
        return Page.single(ruleFiles.list(courseAccess.course()));
    }

    @GetMapping("/{name}")
    RuleFiles.RuleFileVersion get(
            CourseAccess courseAccess, @PathVariable String name, @RequestParam @Nullable String version) {
        courseAccess.require(Permission.SEE_ANSWERS);
        return ruleFiles
                .find(courseAccess.course(), Identifier.require("name", name), Identifier.version(version))
                .orElseThrow(() -> ProblemException.notFound("rule file", name));
    }

    @PutMapping("/{name}")
    ResponseEntity<PublishedRules> put(
            CourseAccess courseAccess, @PathVariable String name, RawBody body, SaveOptions options) {
        courseAccess.require(Permission.EDIT_EXERCISES);
        String own = Identifier.require("name", RuleFileSnapshot.nameOf(name));
        String text = Texts.decode("rules", body.bytes(RuleFiles.MAX_LENGTH));
        if (text.indexOf('\0') >= 0) {
            throw ProblemException.badField("rules", "may not hold a NUL character");
        }
        String course = courseAccess.course();
        ExercisePublisher.Prepared prepared = publisher.prepare(courseAccess, Map.of(own, text), Map.of(), true);
        return options.save(() -> ledger.withCourseLock(course, () -> {
            Optional<RuleFiles.RuleFileVersion> before = ruleFiles.find(course, own, null);
            options.requireFresh("The rule file " + own, before.map(RuleFiles.RuleFileVersion::etag));
            ExercisePublisher.Publication published = publisher.publish(courseAccess, prepared);
            int version = ruleFiles.find(course, own, null).orElseThrow().version();
            return PutResponse.of(
                    new PublishedRules(own, version, published.changed(), published.warnings()), before.isEmpty());
        }));
    }
}
