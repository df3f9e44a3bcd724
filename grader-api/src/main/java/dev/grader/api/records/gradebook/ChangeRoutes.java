package dev.grader.api.records.gradebook;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.ledger.GradeChanges;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/courses/{course}", produces = MediaType.APPLICATION_JSON_VALUE)
class ChangeRoutes {
    /** @param cursor what to send as {@code after} next time, also when nothing more has come yet */
    record Feed(@JsonUnwrapped Page<GradeChanges.Change> page, long cursor) {}

    private final AccessControl access;
    private final GradeChanges changes;

    ChangeRoutes(AccessControl access, GradeChanges changes) {
        this.access = access;
        this.changes = changes;
    }

    @GetMapping("/grade-changes")
    Feed changes(
            @AuthenticationPrincipal Caller caller,
            @PathVariable String course,
            @RequestParam(defaultValue = "0") String after,
            @RequestParam @Nullable String student,
            @RequestParam @Nullable String exercise,
            HttpServletRequest request) {
        access.enter(caller, course).require(Permission.SEE_GRADES);
        if (!after.matches("[0-9]{1,18}")) {
            throw ProblemException.badField("after", "must be the cursor of an earlier answer, or 0");
        }
        long start = Long.parseLong(after);
        String whose = Identifier.optional("student", student);
        String which = Identifier.optional("exercise", exercise);
        Page<GradeChanges.Change> page = Page.of(
                request, limit -> changes.after(course, start, whose, which, limit), GradeChanges.Change::cursor);
        return new Feed(
                page,
                page.items().isEmpty()
                        ? start
                        : page.items().get(page.items().size() - 1).cursor());
    }
}
