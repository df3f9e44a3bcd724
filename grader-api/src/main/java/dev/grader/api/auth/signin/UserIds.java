package dev.grader.api.auth.signin;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Finds who is signing in, by their id in any case or by their address. */
@Component
record UserIds(JdbcClient jdbc) {
    /**
     * Returns the user who is signing in with this text: the one with that id, or else the only one who has it as their
     * address in a course. Only users with a password count. Returns the text itself if there is no such user.
     */
    String signingIn(String text) {
        List<String> byId = jdbc.sql("""
                        SELECT id FROM account WHERE lower(id) = lower(:id COLLATE "C") AND id IN (SELECT account_id FROM password)
                        ORDER BY id = :id DESC, created_at, id LIMIT 1""")
                .param("id", text)
                .query((row, n) -> row.getString(1))
                .list();
        List<String> found = !byId.isEmpty()
                ? byId
                : jdbc.sql("""
                                SELECT DISTINCT account_id FROM member
                                WHERE lower(email) = lower(?) AND account_id IN (SELECT account_id FROM password) LIMIT 2""").param(text).query((row, n) -> row.getString(1)).list();
        return found.size() == 1 ? found.get(0) : text;
    }
}
