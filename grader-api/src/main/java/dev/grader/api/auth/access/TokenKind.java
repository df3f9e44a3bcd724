package dev.grader.api.auth.access;

import dev.grader.api.infrastructure.http.LowercaseEnum;

/** What a stored secret is for. */
public enum TokenKind implements LowercaseEnum {
    /** For programs. */
    API,
    /** A browser's. */
    SESSION,
    /** A session that came from a one-time link, and so may set a password without knowing the old one. */
    WELCOME,
    /** A one-time link's. It opens nothing but a welcome session. */
    INVITATION
}
