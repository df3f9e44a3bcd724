package dev.grader.api.lti.launch;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.access.Standing;
import dev.grader.api.assignment.Assignment;
import dev.grader.api.assignment.Assignments;
import dev.grader.api.exercise.ExerciseView;
import dev.grader.api.exercise.Exercises;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import dev.grader.api.http.PublicUrl;
import dev.grader.api.lti.sync.Target;
import jakarta.servlet.http.HttpServletRequest;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}/lms/deep-links/{request}", produces = MediaType.APPLICATION_JSON_VALUE)
class DeepLinkRoutes {
    private final Access access;
    private final Assignments assignments;
    private final Bodies bodies;
    private final DeepLinks deepLinks;
    private final Exercises exercises;
    private final PublicUrl site;

    DeepLinkRoutes(
            Access access,
            Assignments assignments,
            Bodies bodies,
            DeepLinks deepLinks,
            Exercises exercises,
            PublicUrl site) {
        this.access = access;
        this.assignments = assignments;
        this.bodies = bodies;
        this.deepLinks = deepLinks;
        this.exercises = exercises;
        this.site = site;
    }

    @GetMapping
    Map<String, Boolean> get(
            @AuthenticationPrincipal Caller caller, @PathVariable String course, @PathVariable("request") String id) {
        return Map.of(
                "several",
                DeepLinks.takesSeveral(
                        deepLinks.settings(access.enter(caller, course).require(Permission.SYNC_LMS), id)));
    }

    /** Choosing nothing cancels. */
    @PostMapping
    DeepLinks.Answer choose(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @PathVariable("request") String id,
            HttpServletRequest request) {
        Standing standing = access.enter(caller, course).require(Permission.SYNC_LMS);
        JsonNode settings = deepLinks.settings(standing, id);
        Fields fields = bodies.fields(request, "assignments", "exercises");
        List<DeepLinks.Choice> choices = new ArrayList<>();
        for (String name : fields.texts("assignments", 128).orElse(List.of())) {
            Assignment assignment = assignments.get(standing, name);
            BigDecimal points = assignment.points(exercises.list(standing));
            choices.add(new DeepLinks.Choice(new Target(true, name), assignment.title(), points));
        }
        for (String name : fields.texts("exercises", 128).orElse(List.of())) {
            ExerciseView exercise = exercises.view(standing, name);
            choices.add(new DeepLinks.Choice(new Target(false, name), exercise.title(), exercise.points()));
        }
        return deepLinks.answer(standing, settings, choices, site.of(request));
    }
}
