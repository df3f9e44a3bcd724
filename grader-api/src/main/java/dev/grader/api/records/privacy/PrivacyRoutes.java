package dev.grader.api.records.privacy;

import dev.grader.api.auth.access.AccessControl;
import dev.grader.api.auth.access.Accounts;
import dev.grader.api.auth.access.Caller;
import dev.grader.api.infrastructure.http.JsonRoutes;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.MediaType;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

@JsonRoutes("/api/v1/users/{user}")
record PrivacyRoutes(AccessControl access, Accounts accounts, PersonalData data) {

    /** For administrators only. The export includes feedback and scores that are withheld from the user. */
    @GetMapping("/export")
    void export(@AuthenticationPrincipal Caller caller, @PathVariable String user, HttpServletResponse response)
            throws IOException {
        access.requireAdministrator(caller, "export a user's data");
        accounts.require(user);
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        data.export(user, response.getOutputStream());
    }

    @DeleteMapping
    PersonalData.ErasureResult erase(@AuthenticationPrincipal Caller caller, @PathVariable String user) {
        access.requireAdministrator(caller, "erase a user");
        accounts.require(user);
        return data.erase(user);
    }
}
