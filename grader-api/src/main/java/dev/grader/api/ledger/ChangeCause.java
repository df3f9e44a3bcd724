package dev.grader.api.ledger;

import org.jspecify.annotations.Nullable;

/**
 * Why a grade changes, for the audit trail.
 *
 * @param kind attempt, policy, extension, exercise, override, regrade or link
 */
public record ChangeCause(
        String kind, String actor, @Nullable String comment) {
    boolean isOverride() {
        return kind.equals("override");
    }
}
