package dev.grader.api.auth.access;

import dev.grader.api.infrastructure.http.Identifier;
import dev.grader.api.infrastructure.http.ProblemException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The users, whose ids are shared by all courses. */
@Component
public final class Accounts {
    private final JdbcClient jdbc;

    Accounts(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Creates the user unless they exist. */
    public void ensure(String user) {
        jdbc.sql("INSERT INTO account (id) VALUES (?) ON CONFLICT DO NOTHING")
                .param(user)
                .update();
    }

    void ensureAdministrator(String user) {
        jdbc.sql("INSERT INTO account (id, administrator) VALUES (?, true) ON CONFLICT DO NOTHING")
                .param(user)
                .update();
    }

    /** Throws a 404 unless the user exists. */
    public void require(String user) {
        if (!jdbc.sql("SELECT EXISTS (SELECT FROM account WHERE id = ?)")
                .param(Identifier.require("user", user))
                .query(Boolean.class)
                .single()) {
            throw ProblemException.notFound("user", user);
        }
    }
}
