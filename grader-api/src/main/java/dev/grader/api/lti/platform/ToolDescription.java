package dev.grader.api.lti.platform;

import java.util.List;
import java.util.Map;

/** What an LMS is told of the grader when it registers it. */
final class ToolDescription {
    private ToolDescription() {}

    static Map<String, Object> at(String site) {
        String launch = site + "/lti/launch";
        return Map.of(
                "application_type",
                "web",
                "grant_types",
                List.of("client_credentials", "implicit"),
                "response_types",
                List.of("id_token"),
                "initiate_login_uri",
                site + "/lti/login",
                "redirect_uris",
                List.of(launch),
                "client_name",
                "Grader",
                "jwks_uri",
                site + "/lti/jwks",
                "token_endpoint_auth_method",
                "private_key_jwt",
                "scope",
                String.join(" ", LtiClaimNames.SCORE_SCOPE, LtiClaimNames.LINE_ITEM_SCOPE, LtiClaimNames.ROSTER_SCOPE),
                LtiClaimNames.TOOL_CONFIGURATION,
                Map.of(
                        "domain", site.substring(site.indexOf("//") + 2),
                        "target_link_uri", launch,
                        "claims", List.of("iss", "sub", "name", "email"),
                        "custom_parameters", Map.of("canvas_user_id", "$Canvas.user.id"),
                        "messages",
                                List.of(
                                        Map.of(
                                                "type",
                                                "LtiDeepLinkingRequest",
                                                "target_link_uri",
                                                launch,
                                                "label",
                                                "Grader",
                                                "placements",
                                                List.of("ContentArea", "assignment_selection", "link_selection")),
                                        Map.of(
                                                "type",
                                                "LtiResourceLinkRequest",
                                                "target_link_uri",
                                                launch,
                                                "label",
                                                "Grader",
                                                "placements",
                                                List.of("course_navigation"))),
                        // Otherwise Canvas sends no names.
                        "https://canvas.instructure.com/lti/privacy_level", "public"));
    }
}
