package dev.grader.api.course.exercise;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.CourseAccess;
import dev.grader.api.auth.access.Permission;
import dev.grader.api.infrastructure.concurrency.GradingService;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.ledger.GradeStates;
import dev.grader.core.Task;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;

@JsonRoutes("/api/v1/courses/{course}/exercises/{id}")
record AnswerRoutes(
        AccessControl access,
        AnswerViews answerViews,
        Exercises exercises,
        GradeStates gradeStates,
        GradingService grading,
        Tasks tasks) {
    record ModelAnswer(String student, String answer) {}

    @GetMapping("/answer")
    ModelAnswer answer(
            CourseAccess courseAccess,
            @PathVariable String id,
            @RequestParam @Nullable String student,
            HttpServletRequest request) {
        ExerciseVersion version = exercises.current(courseAccess, id);
        String owner = access.actingFor(courseAccess, Identifier.optional("student", student), Permission.SEE_ANSWERS);
        // The expected outputs of a test suite are never shown to a student.
        if (!gradeStates.of(version.key(), owner).effectivePolicy().showsAnswers(Instant.now())
                || exercises.load(version).hasSuite()) {
            courseAccess.require(Permission.SEE_ANSWERS);
        }
        // Spring sends HEAD here too, and drops the body. Only a request that really gets the answer counts as seeing
        // it.
        if (request.getMethod().equals("HEAD")) {
            return new ModelAnswer(owner, "");
        }
        Task task = tasks.of(version, owner);
        var answer = new ModelAnswer(owner, grading.runLimited(task::answer));
        if (!courseAccess.may(Permission.SEE_ANSWERS)) {
            answerViews.add(courseAccess, version.key());
        }
        return answer;
    }

    @DeleteMapping("/answer-views/{user}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void forgetView(CourseAccess courseAccess, @PathVariable String id, @PathVariable String user) {
        courseAccess.require(Permission.SET_POLICY);
        answerViews.remove(courseAccess, exercises.current(courseAccess, id).key(), Identifier.require("user", user));
    }
}
