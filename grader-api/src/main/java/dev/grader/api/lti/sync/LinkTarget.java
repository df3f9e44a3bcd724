package dev.grader.api.lti.sync;

/** What a link in an LMS leads to: an assignment or an exercise, by its id. */
public record LinkTarget(boolean assignment, String id) {
    /** Returns "assignment" or "exercise", which is also the name of the target's table. */
    public String kind() {
        return assignment ? "assignment" : "exercise";
    }
}
