package dev.grader.api.auth.access;

import java.util.Optional;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Sets up the user {@code admin} and their first token, with which everything else is then configured. */
@Component
public final class FirstAdministrator implements InitializingBean {
    public static final String USER = "admin";
    private static final int MIN_SAFE_LENGTH = 16;

    private final Accounts accounts;
    private final Tokens tokens;
    private final String configured;

    FirstAdministrator(Accounts accounts, Tokens tokens, Environment settings) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.configured = settings.getProperty("grader.admin-token", "").strip();
    }

    /** Runs before the port opens, so that a configured token works as soon as the service answers. */
    @Override
    public void afterPropertiesSet() {
        accounts.ensureAdministrator(USER);
        if (configured.isEmpty()) {
            return;
        }
        if (!configured.matches("[!-~]+")) {
            throw new IllegalArgumentException("GRADER_ADMIN_TOKEN must be printable ASCII without spaces");
        }
        if (configured.length() < MIN_SAFE_LENGTH) {
            LoggerFactory.getLogger(FirstAdministrator.class)
                    .warn("GRADER_ADMIN_TOKEN is easy to guess; give it {} or more random characters", MIN_SAFE_LENGTH);
        }
        tokens.replaceFirst(USER, configured);
    }

    /**
     * Creates and returns the first token, unless one was ever configured or created. It cannot be read again later.
     */
    public Optional<String> makeTokenIfNone() {
        return tokens.issueFirst(USER);
    }
}
