package dev.grader.api.submission.practice;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.course.exercise.RuleFiles;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.core.Internals;
import dev.grader.core.LintFinding;
import dev.grader.core.Semantics;
import dev.grader.core.internal.derivation.editor.BundledFiles;
import dev.grader.core.internal.derivation.editor.EditorService;
import dev.grader.core.internal.derivation.editor.RuleReference;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/playground", produces = MediaType.APPLICATION_JSON_VALUE)
class PlaygroundRoutes {
    private static final int LARGEST = 1 << 20;

    /** @param findings null unless lint was asked for */
    record Rules(
            String source, RuleReference sheet, @Nullable List<LintFinding> findings) {}

    private final AccessControl access;
    private final Bodies bodies;
    private final GradingService grading;
    private final RuleFiles ruleFiles;
    private final PracticeSystems systems;

    PlaygroundRoutes(
            AccessControl access, Bodies bodies, GradingService grading, RuleFiles ruleFiles, PracticeSystems systems) {
        this.access = access;
        this.bodies = bodies;
        this.grading = grading;
        this.ruleFiles = ruleFiles;
        this.systems = systems;
    }

    /** The bundled ones, after the course's own. */
    @GetMapping("/systems")
    Page<String> systems(@AuthenticationPrincipal Caller caller, @RequestParam @Nullable String course) {
        access.requireToCheck(caller);
        Stream<String> own = Stream.ofNullable(course)
                .filter(access.coursesToCheckIn(caller, true)::contains)
                .flatMap(open -> ruleFiles.shelf(open).texts().keySet().stream().sorted());
        return Page.whole(
                Stream.concat(own, Semantics.bundledNames().stream()).distinct().toList());
    }

    @PostMapping("/drafts")
    DraftView draft(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireToCheck(caller);
        Fields fields = bodies.withSubmission(request, DraftView.fields("system", "course", "rules", "goal"));
        // Applying a rule shows it, and an exercise may ask students to write that rule.
        boolean showsRules = fields.optionalText("rule", 200)
                .or(() -> fields.optionalText("rules", RuleFiles.LONGEST))
                .isPresent();
        Semantics system = showsRules ? systems.forStaff(caller, fields) : systems.named(caller, fields);
        String goal = PracticeSystems.goal(fields, system);
        return grading.inTurn(
                fields.submission(),
                () -> DraftView.of(fields, Internals.studio(system), text -> system.check(text, goal)));
    }

    @PostMapping("/derivations")
    Map<String, String> derive(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireStaffAnywhere(caller);
        Fields fields = bodies.fields(request, LARGEST, "system", "course", "rules", "goal");
        EditorService editor = Internals.studio(systems.forStaff(caller, fields));
        String goal = fields.text("goal", PracticeSystems.LONGEST_GOAL);
        return Map.of("text", ProblemException.refusing("goal", () -> grading.inTurn(() -> editor.derive(goal))));
    }

    @PostMapping("/traces")
    EditorService.Trace trace(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireStaffAnywhere(caller);
        Fields fields = bodies.fields(request, LARGEST, "system", "course", "rules", "program");
        EditorService editor = Internals.studio(systems.forStaff(caller, fields));
        String program = fields.text("program", PracticeSystems.LONGEST_GOAL);
        return ProblemException.refusing("program", () -> grading.inTurn(() -> editor.trace(program)));
    }

    @PostMapping("/rules")
    Rules rules(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireStaffAnywhere(caller);
        Fields fields = bodies.fields(request, LARGEST, "system", "course", "rules", "lint");
        EditorService editor = Internals.studio(systems.forStaff(caller, fields));
        String source = fields.optionalText("rules", RuleFiles.LONGEST).orElseGet(() -> source(caller, fields));
        return new Rules(source, editor.sheet(), fields.flag("lint") ? grading.inTurn(editor::lint) : null);
    }

    private String source(Caller caller, Fields fields) {
        String name = fields.text("system", 200);
        return systems.shelf(caller, fields, name, false)
                .find(name)
                .or(() -> BundledFiles.rules(name))
                .orElse("");
    }
}
