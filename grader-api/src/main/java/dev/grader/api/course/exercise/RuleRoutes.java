package dev.grader.api.course.exercise;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PutResponse;
import dev.grader.api.infrastructure.http.Texts;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** For staff only, since an exercise may ask students to write some of the rules. */
@RestController
@RequestMapping(path = "/api/v1/courses/{course}/rules", produces = MediaType.APPLICATION_JSON_VALUE)
class RuleRoutes {
    /** @param exercises the ids of those that got a new version with it */
    record Published(String name, int version, List<String> exercises, List<String> warnings) {}

    private final AccessControl access;
    private final Bodies bodies;
    private final ExercisePublisher publisher;
    private final RuleFiles ruleFiles;

    RuleRoutes(AccessControl access, Bodies bodies, ExercisePublisher publisher, RuleFiles ruleFiles) {
        this.access = access;
        this.bodies = bodies;
        this.publisher = publisher;
        this.ruleFiles = ruleFiles;
    }

    @GetMapping
    Page<RuleFiles.Version> list(@AuthenticationPrincipal Caller caller, @PathVariable String course) {
        access.enter(caller, course).require(Permission.SEE_ANSWERS);
        return Page.whole(ruleFiles.list(course));
    }

    @GetMapping("/{name}")
    RuleFiles.Version get(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String name,
            @RequestParam @Nullable String version) {
        access.enter(caller, course).require(Permission.SEE_ANSWERS);
        return ruleFiles
                .find(course, Identifier.require("name", name), Identifier.version(version))
                .orElseThrow(() -> ProblemException.notFound("rule file", name));
    }

    @PutMapping("/{name}")
    ResponseEntity<Published> put(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String name,
            HttpServletRequest request) {
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        String own = Identifier.require("name", RuleFileSnapshot.nameOf(name));
        String text = Texts.decode("rules", bodies.bytes(request, RuleFiles.LONGEST));
        if (text.indexOf('\0') >= 0) {
            throw ProblemException.badField("rules", "may not hold a NUL character");
        }
        ExercisePublisher.Published published = publisher.publish(courseAccess, Map.of(own, text), Map.of(), true);
        int version = ruleFiles.find(course, own, null).orElseThrow().version();
        return PutResponse.answer(
                new Published(own, version, published.changed(), published.warnings()),
                version == 1 && !published.rules().isEmpty());
    }
}
