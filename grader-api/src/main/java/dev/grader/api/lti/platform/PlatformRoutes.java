package dev.grader.api.lti.platform;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.infrastructure.http.Bodies;
import dev.grader.api.infrastructure.http.Fields;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PublicUrl;
import dev.grader.api.infrastructure.http.PutResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(path = "/api/v1/lti", produces = MediaType.APPLICATION_JSON_VALUE)
class PlatformRoutes {
    private static final String ACTION = "set up LTI";
    private static final int LONGEST_URL = 2_000;

    private final AccessControl access;
    private final Bodies bodies;
    private final Platforms platforms;
    private final PublicUrl site;
    private final DynamicRegistration registration;
    private final ToolKeys keys;

    PlatformRoutes(
            AccessControl access,
            Bodies bodies,
            Platforms platforms,
            PublicUrl site,
            DynamicRegistration registration,
            ToolKeys keys) {
        this.access = access;
        this.bodies = bodies;
        this.platforms = platforms;
        this.site = site;
        this.registration = registration;
        this.keys = keys;
    }

    @GetMapping("/platforms")
    Page<Platform> list(@AuthenticationPrincipal Caller caller) {
        access.requireAdministrator(caller, ACTION);
        return Page.whole(platforms.all());
    }

    @PutMapping("/platforms/{name}")
    ResponseEntity<Platform> put(
            @AuthenticationPrincipal Caller caller, @PathVariable String name, HttpServletRequest request) {
        access.requireAdministrator(caller, ACTION);
        Fields fields = bodies.fields(
                request,
                "issuer",
                "clientId",
                "deploymentIds",
                "authUrl",
                "tokenUrl",
                "jwksUrl",
                "audience",
                "serviceOrigins");
        var platform = new Platform(
                Identifier.require("name", name),
                fields.text("issuer", 255),
                fields.text("clientId", 255),
                fields.texts("deploymentIds", 255).orElseThrow(() -> Fields.missing("deploymentIds")),
                fields.text("authUrl", LONGEST_URL),
                fields.text("tokenUrl", LONGEST_URL),
                fields.text("jwksUrl", LONGEST_URL),
                fields.optionalText("audience", LONGEST_URL).orElse(null),
                fields.texts("serviceOrigins", LONGEST_URL).orElse(List.of()));
        return PutResponse.answer(platform, platforms.put(platform));
    }

    @DeleteMapping("/platforms/{name}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void remove(@AuthenticationPrincipal Caller caller, @PathVariable String name) {
        access.requireAdministrator(caller, ACTION);
        platforms.remove(platforms
                .find(Identifier.require("name", name))
                .orElseThrow(() -> ProblemException.notFound("platform", name))
                .name());
    }

    @PostMapping("/invitations")
    @ResponseStatus(HttpStatus.CREATED)
    DynamicRegistration.Invitation invite(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireAdministrator(caller, ACTION);
        Fields fields = bodies.fields(request, "name", "lms");
        return registration.invite(
                site.of(request),
                Identifier.require("name", fields.text("name", 200)),
                fields.text("lms", LONGEST_URL));
    }

    @PostMapping("/keys")
    @ResponseStatus(HttpStatus.CREATED)
    Map<String, String> rotate(@AuthenticationPrincipal Caller caller, HttpServletRequest request) {
        access.requireAdministrator(caller, ACTION);
        return Map.of("kid", keys.rotate(bodies.fields(request, "withdraw").flag("withdraw")));
    }
}
