package dev.grader.api.records.gradebook;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.ledger.GradeChanges;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

@JsonRoutes("/api/v1/courses/{course}")
record ChangeRoutes(AccessControl access, GradeChanges changes) {
    /** @param cursor the value to send as {@code after} next time, even if this page is empty */
    record Feed(@JsonUnwrapped Page<GradeChanges.Change> page, long cursor) {}

    @GetMapping("/grade-changes")
    Feed changes(
            CourseAccess courseAccess,
            @RequestParam(defaultValue = "0") String after,
            @RequestParam @Nullable String student,
            @RequestParam @Nullable String exercise,
            HttpServletRequest request) {
        courseAccess.require(Permission.SEE_GRADES);
        if (!after.matches("[0-9]{1,18}")) {
            throw ProblemException.badField("after", "must be the cursor of an earlier answer, or 0");
        }
        long start = Long.parseLong(after);
        String owner = access.namedUser("student", student);
        String exerciseId = Identifier.optional("exercise", exercise);
        Page<GradeChanges.Change> page = Page.of(
                request,
                limit -> changes.after(courseAccess.course(), start, owner, exerciseId, limit),
                GradeChanges.Change::cursor);
        List<GradeChanges.Change> items = page.items();
        return new Feed(
                page, items.isEmpty() ? start : items.get(items.size() - 1).cursor());
    }
}
