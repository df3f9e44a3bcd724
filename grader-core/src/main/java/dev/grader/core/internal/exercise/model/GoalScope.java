package dev.grader.core.internal.exercise.model;

import dev.grader.core.Finding;
import java.util.function.Predicate;

/**
 * Says which feedback on a submission is about the exercise's own goal. The rest is about terms that the student chose,
 * and so could be the answer to another exercise.
 *
 * @param coversAll whether the whole submission is about the goal
 * @param covers whether a finding or a hint is
 */
public record GoalScope(boolean coversAll, Predicate<Finding> covers) {
    public static final GoalScope EVERYTHING = new GoalScope(true, finding -> true);
    public static final GoalScope NOTHING = new GoalScope(false, finding -> false);
}
