package dev.grader.api.check;

import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.exercise.RuleFiles;
import dev.grader.api.grading.Engine;
import dev.grader.api.http.Bodies;
import dev.grader.api.http.Fields;
import dev.grader.api.http.Page;
import dev.grader.api.http.Problem;
import dev.grader.core.Internals;
import dev.grader.core.Semantics;
import dev.grader.core.internal.studio.Bundled;
import dev.grader.core.internal.studio.RuleSheet;
import dev.grader.core.internal.studio.Studio;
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
    record Rules(String source, RuleSheet sheet, @Nullable List<Studio.Doubt> findings) {}

    private final Access access;
    private final Bodies bodies;
    private final Engine engine;
    private final RuleFiles ruleFiles;
    private final Systems systems;

    PlaygroundRoutes(Access access, Bodies bodies, Engine engine, RuleFiles ruleFiles, Systems systems) {
        this.access = access;
        this.bodies = bodies;
        this.engine = engine;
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
        String goal = Systems.goal(fields, system);
        return engine.inTurn(
                fields.submission(),
                () -> DraftView.of(fields, Internals.studio(system), text -> system.check(text, goal)));
    }

    @PostMapping("/derivations")
    Map<String, String> derive(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireStaffAnywhere(caller);
        Fields fields = bodies.fields(request, LARGEST, "system", "course", "rules", "goal");
        Studio studio = Internals.studio(systems.forStaff(caller, fields));
        String goal = fields.text("goal", Systems.LONGEST_GOAL);
        return Map.of("text", Problem.refusing("goal", () -> engine.inTurn(() -> studio.derive(goal))));
    }

    @PostMapping("/traces")
    Studio.Trace trace(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireStaffAnywhere(caller);
        Fields fields = bodies.fields(request, LARGEST, "system", "course", "rules", "program");
        Studio studio = Internals.studio(systems.forStaff(caller, fields));
        String program = fields.text("program", Systems.LONGEST_GOAL);
        return Problem.refusing("program", () -> engine.inTurn(() -> studio.trace(program)));
    }

    @PostMapping("/rules")
    Rules rules(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireStaffAnywhere(caller);
        Fields fields = bodies.fields(request, LARGEST, "system", "course", "rules", "lint");
        Studio studio = Internals.studio(systems.forStaff(caller, fields));
        String source = fields.optionalText("rules", RuleFiles.LONGEST).orElseGet(() -> source(caller, fields));
        return new Rules(source, studio.sheet(), fields.flag("lint") ? engine.inTurn(studio::lint) : null);
    }

    private String source(Caller caller, Fields fields) {
        String name = fields.text("system", 200);
        return systems.shelf(caller, fields, name, false)
                .find(name)
                .or(() -> Bundled.rules(name))
                .orElse("");
    }
}
