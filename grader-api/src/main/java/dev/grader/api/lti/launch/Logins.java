package dev.grader.api.lti.launch;

import dev.grader.api.infrastructure.crypto.Secrets;
import dev.grader.api.infrastructure.database.ColumnValues;
import dev.grader.api.infrastructure.http.ProblemException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of OIDC logins that have begun and are waiting for their launch. */
@Component
record Logins(JdbcClient jdbc) {
    static final Duration LIFETIME = Duration.ofMinutes(10);

    /**
     * @param target the login's target_link_uri
     * @param storage the name of the LMS's frame that can store a value for the browser, or null
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Login(
            String platform,
            String nonce,
            @Nullable String deploymentId,
            String target,
            @Nullable String storage,
            byte[] bindingDigest) {
        boolean isBoundTo(@Nullable String binding) {
            return binding != null && MessageDigest.isEqual(bindingDigest, Secrets.digest(binding));
        }
    }

    void add(String state, Login login) {
        jdbc.sql(
                        "DELETE FROM login WHERE state_digest IN (SELECT state_digest FROM login WHERE expires_at < now() FOR UPDATE SKIP LOCKED)")
                .update();
        jdbc.sql(
                        "INSERT INTO login (state_digest, binding_digest, nonce, platform, deployment_id, target, storage, expires_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?)")
                .params(Arrays.asList(
                        Secrets.digest(state),
                        login.bindingDigest(),
                        login.nonce(),
                        login.platform(),
                        login.deploymentId(),
                        login.target(),
                        login.storage(),
                        ColumnValues.time(Instant.now().plus(LIFETIME))))
                .update();
    }

    Login find(String state) {
        return jdbc.sql("SELECT * FROM login WHERE state_digest = ? AND expires_at > now()")
                .param(Secrets.digest(state))
                .query(Login.class)
                .optional()
                .orElseThrow(Logins::invalidState);
    }

    /** Deletes the login, so that its state and nonce work only once. Of two concurrent launches, one fails here. */
    void consume(String state) {
        var delete = jdbc.sql("DELETE FROM login WHERE state_digest = ?");
        if (delete.param(Secrets.digest(state)).update() == 0) {
            throw invalidState();
        }
    }

    private static ProblemException invalidState() {
        return ProblemException.forbidden(
                "This launch's state is unknown, has expired or has been used. Open the link in the LMS again.");
    }
}
