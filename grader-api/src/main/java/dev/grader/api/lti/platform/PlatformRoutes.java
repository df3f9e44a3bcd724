package dev.grader.api.lti.platform;

import static java.util.Objects.requireNonNullElse;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.infrastructure.body.Body;
import dev.grader.api.infrastructure.body.Text;
import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.JsonRoutes;
import dev.grader.api.infrastructure.http.Page;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PublicUrl;
import dev.grader.api.infrastructure.http.PutResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import java.util.Map;
import org.hibernate.validator.constraints.UniqueElements;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.ResponseStatus;

@JsonRoutes("/api/v1/lti")
record PlatformRoutes(
        AccessControl access, Platforms platforms, PublicUrl site, DynamicRegistration registration, ToolKeys keys) {
    private static final String ACTION = "set up LTI";
    private static final int MAX_URL_LENGTH = 2_000;

    record PlatformRequest(
            @NotNull @Text(max = 255) String issuer,
            @NotNull @Text(max = 255) String clientId,
            @NotNull @UniqueElements List<@Text(max = 255) String> deploymentIds,
            @NotNull @Text(max = MAX_URL_LENGTH) String authUrl,
            @NotNull @Text(max = MAX_URL_LENGTH) String tokenUrl,
            @NotNull @Text(max = MAX_URL_LENGTH) String jwksUrl,
            @Nullable @Text(max = MAX_URL_LENGTH) String audience,
            @Nullable @UniqueElements List<@Text(max = MAX_URL_LENGTH) String> serviceOrigins) {
        Platform toPlatform(String name) {
            List<String> origins = requireNonNullElse(serviceOrigins, List.of());
            return new Platform(name, issuer, clientId, deploymentIds, authUrl, tokenUrl, jwksUrl, audience, origins);
        }
    }

    record InvitationRequest(
            @NotNull @Text String name,
            @NotNull @Text(max = MAX_URL_LENGTH) String lms) {}

    /** @param withdraw whether to stop publishing the old keys at once */
    record KeyRotation(boolean withdraw) {}

    @GetMapping("/platforms")
    Page<Platform> list(@AuthenticationPrincipal Caller caller) {
        access.requireAdministrator(caller, ACTION);
        return Page.single(platforms.all());
    }

    @PutMapping("/platforms/{name}")
    ResponseEntity<Platform> put(
            @AuthenticationPrincipal Caller caller, @PathVariable String name, Body<PlatformRequest> body) {
        access.requireAdministrator(caller, ACTION);
        Platform platform = body.read().toPlatform(Identifier.require("name", name));
        return PutResponse.of(platform, platforms.put(platform));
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
    DynamicRegistration.Invitation invite(
            @AuthenticationPrincipal Caller caller, Body<InvitationRequest> body, HttpServletRequest request) {
        access.requireAdministrator(caller, ACTION);
        InvitationRequest invited = body.read();
        return registration.invite(site.of(request), Identifier.require("name", invited.name()), invited.lms());
    }

    @PostMapping("/keys")
    @ResponseStatus(HttpStatus.CREATED)
    Map<String, String> rotate(@AuthenticationPrincipal Caller caller, Body<KeyRotation> body) {
        access.requireAdministrator(caller, ACTION);
        return Map.of("kid", keys.rotate(body.read().withdraw()));
    }
}
