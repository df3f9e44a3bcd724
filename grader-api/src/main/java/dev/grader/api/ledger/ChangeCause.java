package dev.grader.api.ledger;

import dev.grader.api.auth.access.Actor;
import org.jspecify.annotations.Nullable;

/**
 * Why a grade changes, for the audit trail.
 *
 * @param kind attempt, policy, extension, exercise, override, regrade, link, withdrawal or answer
 */
public record ChangeCause(
        String kind, Actor actor, @Nullable String comment) {
    /** An override, and a student's look at the model answer, are in the trail even if the points stay the same. */
    boolean isAlwaysLogged() {
        return kind.equals("override") || kind.equals("answer");
    }
}
