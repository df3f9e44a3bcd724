package dev.grader.api.lti.sync;

/** What a link in an LMS leads to: an assignment or an exercise, by its id. */
public record LinkTarget(boolean assignment, String id) {
    /** Also the name of its table. */
    public String kind() {
        return assignment ? "assignment" : "exercise";
    }
}
