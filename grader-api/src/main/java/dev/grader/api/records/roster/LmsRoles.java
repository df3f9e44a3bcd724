package dev.grader.api.records.roster;

import dev.grader.api.auth.access.Role;
import org.jspecify.annotations.Nullable;

/**
 * The roles that an LMS last gave a person in a launch and in its roster. They can differ: Moodle calls a non-editing
 * teacher Instructor in a launch and Learner in the roster, and never calls anyone a teaching assistant.
 */
record LmsRoles(@Nullable Role launch, @Nullable Role roster) {
    LmsRoles with(Role reported, LtiEnrolment.Source source) {
        return switch (source) {
            case ROSTER -> new LmsRoles(launch, reported);
            case MOODLE_ACTIVITY_LAUNCH -> new LmsRoles(reported, roster);
            // Such a launch is right about the role, so a roster that differs is out of date.
            case LAUNCH -> new LmsRoles(reported, reported == roster ? roster : null);
        };
    }

    /** Returns the role to give: the one that was just reported, unless the two together mean an assistant. */
    Role resolve(Role reported) {
        return launch != null && launch != Role.STUDENT && roster == Role.STUDENT ? Role.ASSISTANT : reported;
    }
}
