package dev.grader.api.lti.launch;

import static java.util.Objects.requireNonNullElse;

import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.PublicUrl;
import dev.grader.api.infrastructure.page.HtmlDocument;
import dev.grader.api.lti.platform.DynamicRegistration;
import dev.grader.api.lti.platform.LmsUrlPolicy;
import dev.grader.api.lti.platform.Platform;
import dev.grader.api.lti.platform.ToolKeys;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;

/** The URLs to which an LMS sends browsers. An error here is an HTML page for a person, and starts no session. */
@Controller
@RequestMapping("/lti")
record LaunchRoutes(
        OidcLogin oidcLogin, PublicUrl site, DynamicRegistration registration, HtmlDocument document, ToolKeys keys) {

    @GetMapping("/jwks")
    ResponseEntity<Map<String, Object>> publicKeys() {
        return ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(keys.publicSet());
    }

    /**
     * Starts a login. A top-level window gets its cookie and is redirected at once. In a frame, a script first tests
     * whether cookies or the LMS's storage work.
     */
    @RequestMapping(
            path = "/login",
            method = {RequestMethod.GET, RequestMethod.POST})
    ResponseEntity<String> login(HttpServletRequest request, HttpServletResponse response) {
        OidcLogin.LoginStart loginStart = oidcLogin.begin(request);
        response.addHeader(
                HttpHeaders.SET_COOKIE,
                oidcLogin.cookie(loginStart.state(), loginStart.binding(), Logins.LIFETIME, request));
        String destination = request.getHeader("Sec-Fetch-Dest");
        if (destination == null ? loginStart.storage() == null : destination.equals("document")) {
            return ResponseEntity.status(HttpStatus.FOUND)
                    .cacheControl(CacheControl.noStore())
                    .header(HttpHeaders.LOCATION, loginStart.authorize())
                    .build();
        }
        Map<String, String> again = new TreeMap<>();
        request.getParameterMap().forEach((name, values) -> again.put(name, values[0]));
        again.remove("lti_storage_target");
        return document.framed(
                HttpStatus.OK,
                Map.of("step", "login", "login", loginStart, "again", "/lti/login?" + LmsUrlPolicy.query(again)),
                "Signing in…");
    }

    @GetMapping("/cookie")
    ResponseEntity<Boolean> cookie(HttpServletRequest request) {
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_JSON)
                .cacheControl(CacheControl.noStore())
                .body(OidcLogin.hasCookie(request));
    }

    @PostMapping("/launch")
    ResponseEntity<?> launch(HttpServletRequest request, HttpServletResponse response) {
        Map<String, Object> next = oidcLogin.finish(request);
        if (next.containsKey("token")) {
            response.addHeader(
                    HttpHeaders.SET_COOKIE,
                    oidcLogin.cookie(OidcLogin.required(request, "state"), "", Duration.ZERO, request));
        }
        return respond(request, HttpStatus.OK, next, "Signing in…");
    }

    @GetMapping("/launch")
    ResponseEntity<?> reloaded(HttpServletRequest request) {
        return errorPage(ProblemException.forbidden("This page opens only from a link in the LMS."), request);
    }

    @GetMapping("/register")
    ResponseEntity<String> register(HttpServletRequest request) {
        Platform platform = registration.register(
                site.of(request),
                requireNonNullElse(request.getParameter("invitation"), ""),
                OidcLogin.required(request, "openid_configuration"),
                request.getParameter("registration_token"));
        boolean complete = !platform.deploymentIds().isEmpty();
        String message = "The grader is registered as " + platform.name() + "."
                + (complete ? "" : " Once the LMS shows the deployment id, the grader's administrator must add it.");
        return document.framed(
                HttpStatus.OK, Map.of("step", "registered", "message", message, "complete", complete), message);
    }

    @ExceptionHandler
    ResponseEntity<?> errorPage(ProblemException problem, HttpServletRequest request) {
        return respond(
                request,
                HttpStatus.valueOf(problem.getStatusCode().value()),
                Map.of("step", "refused", "message", problem.detail()),
                problem.detail());
    }

    private ResponseEntity<?> respond(
            HttpServletRequest request, HttpStatus status, Map<String, Object> next, String message) {
        return request.getHeader(OidcLogin.BINDING_HEADER) == null
                ? document.framed(status, next, message)
                : ResponseEntity.status(status)
                        .contentType(MediaType.APPLICATION_JSON)
                        .cacheControl(CacheControl.noStore())
                        .body(next);
    }
}
