package dev.grader.api.gradebook;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.api.access.Access;
import dev.grader.api.access.Caller;
import dev.grader.api.access.Permission;
import dev.grader.api.grade.Changes;
import dev.grader.api.http.Identifier;
import dev.grader.api.http.Page;
import dev.grader.api.http.Problem;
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
    record Feed(@JsonUnwrapped Page<Changes.Change> page, long cursor) {}

    private final Access access;
    private final Changes changes;

    ChangeRoutes(Access access, Changes changes) {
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
            throw Problem.badField("after", "must be the cursor of an earlier answer, or 0");
        }
        long start = Long.parseLong(after);
        String whose = Identifier.optional("student", student);
        String which = Identifier.optional("exercise", exercise);
        Page<Changes.Change> page =
                Page.of(request, limit -> changes.after(course, start, whose, which, limit), Changes.Change::cursor);
        return new Feed(
                page,
                page.items().isEmpty()
                        ? start
                        : page.items().get(page.items().size() - 1).cursor());
    }
}
