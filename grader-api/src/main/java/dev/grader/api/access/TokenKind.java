package dev.grader.api.access;

import java.util.Locale;

/** What a stored secret is for. */
public enum TokenKind {
    /** For programs. */
    API,
    /** A browser's. */
    SESSION,
    /** A session that came from a one-time link, and so may set a password without knowing the old one. */
    WELCOME,
    /** A one-time link's. It opens nothing but a welcome session. */
    INVITATION;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
