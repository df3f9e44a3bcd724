package dev.grader.api.lti.launch;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.course.assignment.Assignment;
import dev.grader.api.course.assignment.Assignments;
import dev.grader.api.course.exercise.ExerciseView;
import dev.grader.api.course.exercise.Exercises;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.PublicUrl;
import dev.grader.api.lti.sync.LinkTarget;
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
    private final AccessControl access;
    private final Assignments assignments;
    private final Bodies bodies;
    private final DeepLinks deepLinks;
    private final Exercises exercises;
    private final PublicUrl site;

    DeepLinkRoutes(
            AccessControl access,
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
        CourseAccess courseAccess = access.enter(caller, course).require(Permission.SYNC_LMS);
        JsonNode settings = deepLinks.settings(courseAccess, id);
        Fields fields = bodies.fields(request, "assignments", "exercises");
        List<DeepLinks.Choice> choices = new ArrayList<>();
        for (String name : fields.texts("assignments", 128).orElse(List.of())) {
            Assignment assignment = assignments.get(courseAccess, name);
            BigDecimal points = assignment.points(exercises.list(courseAccess));
            choices.add(new DeepLinks.Choice(new LinkTarget(true, name), assignment.title(), points));
        }
        for (String name : fields.texts("exercises", 128).orElse(List.of())) {
            ExerciseView exercise = exercises.view(courseAccess, name);
            choices.add(new DeepLinks.Choice(new LinkTarget(false, name), exercise.title(), exercise.points()));
        }
        return deepLinks.answer(courseAccess, settings, choices, site.of(request));
    }
}
