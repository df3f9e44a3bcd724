package dev.grader.api.exercise;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Page;
import dev.grader.api.http.Problem;
import dev.grader.api.http.Saved;
import dev.grader.api.http.Texts;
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

    private final Access access;
    private final Bodies bodies;
    private final Publisher publisher;
    private final RuleFiles ruleFiles;

    RuleRoutes(Access access, Bodies bodies, Publisher publisher, RuleFiles ruleFiles) {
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
                .orElseThrow(() -> Problem.notFound("rule file", name));
    }

    @PutMapping("/{name}")
    ResponseEntity<Published> put(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable String name,
            HttpServletRequest request) {
        Standing standing = access.enter(caller, course).require(Permission.EDIT_EXERCISES);
        String own = Identifier.require("name", Shelf.nameOf(name));
        String text = Texts.decode("rules", bodies.bytes(request, RuleFiles.LONGEST));
        if (text.indexOf('\0') >= 0) {
            throw Problem.badField("rules", "may not hold a NUL character");
        }
        Publisher.Published published = publisher.publish(standing, Map.of(own, text), Map.of(), true);
        int version = ruleFiles.find(course, own, null).orElseThrow().version();
        return Saved.answer(
                new Published(own, version, published.changed(), published.warnings()),
                version == 1 && !published.rules().isEmpty());
    }
}
