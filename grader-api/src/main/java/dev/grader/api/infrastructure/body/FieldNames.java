package dev.grader.api.infrastructure.body;

import dev.grader.api.infrastructure.http.ProblemException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Refuses unknown and repeated field names in one body. Ignoring them is not safe: a misspelt {@code student} would file
 * an attempt under the wrong name.
 */
final class FieldNames {
    private final List<String> allowed;
    private final List<String> ignored;
    private final Set<String> seen = new HashSet<>();

    /** {@code ignored} has the fields that only a response sets, so that a client can send back what it has read. */
    FieldNames(List<String> allowed, List<String> ignored) {
        this.ignored = ignored;
        this.allowed = allowed;
    }

    boolean allows(String name) {
        return allowed.contains(name);
    }

    void add(String name) {
        if (!allows(name) && !ignored.contains(name)) {
            throw ProblemException.badField(name, "is not a field of this request, which takes " + this);
        }
        if (!seen.add(name)) {
            throw ProblemException.badField(name, "is given twice");
        }
    }

    @Override
    public String toString() {
        return String.join(", ", allowed);
    }
}
