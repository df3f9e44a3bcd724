package dev.grader.api.lti.platform;

import dev.grader.api.auth.access.Role;
import dev.grader.api.infrastructure.http.Texts;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** The names of LTI's claims and scopes, and readers for their values. */
public final class LtiClaims {
    private static final String SPEC = "https://purl.imsglobal.org/spec/";

    public static final String LTI = SPEC + "lti/claim/";
    public static final String DEEP_LINKING = SPEC + "lti-dl/claim/";
    public static final String GRADES = SPEC + "lti-ags/claim/endpoint";
    public static final String ROSTER = SPEC + "lti-nrps/claim/namesroleservice";
    public static final String SCORE_SCOPE = SPEC + "lti-ags/scope/score";
    public static final String LINE_ITEM_SCOPE = SPEC + "lti-ags/scope/lineitem";
    public static final String RESULT_SCOPE = SPEC + "lti-ags/scope/result.readonly";
    public static final String ROSTER_SCOPE = SPEC + "lti-nrps/scope/contextmembership.readonly";
    public static final String VERSION = "1.3.0";

    static final String TOOL_CONFIGURATION = SPEC + "lti-tool-configuration";

    private static final String MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership";

    private LtiClaims() {}

    /** Returns a string property, or empty if it is missing, blank or of another type. */
    public static Optional<String> text(JsonNode object, String name) {
        return Optional.of(object.path(name))
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .filter(text -> !text.isBlank())
                .map(text -> Texts.truncate(text, 4_000));
    }

    /**
     * Maps LTI roles to one of ours. Only course roles count, since a learner may be an instructor at the institution.
     * A teaching assistant also has the instructor role, so the assistant role is tested first.
     */
    public static Optional<Role> role(JsonNode roles) {
        Set<String> roleUris = roles.valueStream()
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .map(role -> role.matches("[A-Za-z]+") ? MEMBERSHIP + "#" + role : role)
                .collect(Collectors.toSet());
        if (roleUris.stream()
                .anyMatch(role ->
                        role.matches(Pattern.quote(MEMBERSHIP) + "(/Instructor)?#(TeachingAssistant\\w*|Grader)"))) {
            return Optional.of(Role.ASSISTANT);
        }
        if (roleUris.contains(MEMBERSHIP + "#Instructor") || roleUris.contains(MEMBERSHIP + "#Administrator")) {
            return Optional.of(Role.INSTRUCTOR);
        }
        return roleUris.contains(MEMBERSHIP + "#Learner") ? Optional.of(Role.STUDENT) : Optional.empty();
    }
}
