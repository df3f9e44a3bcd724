package dev.grader.api.lti.platform;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The tool configuration that we send to an LMS in Dynamic Registration. */
final class ToolDescription {
    private ToolDescription() {}

    static Map<String, Object> at(String site) {
        String launch = site + "/lti/launch";
        return Map.ofEntries(
                entry("application_type", "web"),
                entry("grant_types", List.of("client_credentials", "implicit")),
                entry("response_types", List.of("id_token")),
                entry("initiate_login_uri", site + "/lti/login"),
                entry("redirect_uris", List.of(launch)),
                entry("client_name", "Grader"),
                entry("jwks_uri", site + "/lti/jwks"),
                entry("token_endpoint_auth_method", "private_key_jwt"),
                entry(
                        "scope",
                        String.join(
                                " ",
                                LtiClaims.SCORE_SCOPE,
                                LtiClaims.LINE_ITEM_SCOPE,
                                LtiClaims.RESULT_SCOPE,
                                LtiClaims.ROSTER_SCOPE)),
                entry(
                        LtiClaims.TOOL_CONFIGURATION,
                        Map.ofEntries(
                                entry("domain", site.substring(site.indexOf("//") + 2)),
                                entry("target_link_uri", launch),
                                entry("claims", List.of("iss", "sub", "name", "email")),
                                entry("custom_parameters", Map.of("canvas_user_id", "$Canvas.user.id")),
                                entry(
                                        "messages",
                                        List.of(
                                                message(
                                                        "LtiDeepLinkingRequest",
                                                        launch,
                                                        "ContentArea",
                                                        "assignment_selection",
                                                        "link_selection"),
                                                courseMenuItem(launch))),
                                // Otherwise Canvas sends no names.
                                entry("https://canvas.instructure.com/lti/privacy_level", "public"))));
    }

    /** Canvas would show the item in the menu of every course of the school, unless told to wait for an instructor. */
    private static Map<String, Object> courseMenuItem(String url) {
        Map<String, Object> item = new HashMap<>(message("LtiResourceLinkRequest", url, "course_navigation"));
        item.put("https://canvas.instructure.com/lti/course_navigation/default_enabled", false);
        return item;
    }

    private static Map<String, Object> message(String type, String url, String... placements) {
        return Map.of("type", type, "target_link_uri", url, "label", "Grader", "placements", List.of(placements));
    }
}
