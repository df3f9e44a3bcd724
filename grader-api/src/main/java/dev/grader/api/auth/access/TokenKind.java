package dev.grader.api.auth.access;

import dev.grader.api.infrastructure.http.LowercaseEnum;

/** What a stored secret is for. */
public enum TokenKind implements LowercaseEnum {
    /** A bearer token for scripts and other programs. */
    API,
    /** A browser's session. */
    SESSION,
    /** A session that came from a one-time link, and so may set a password without knowing the old one. */
    WELCOME,
    /** The secret of a one-time link. It can only be exchanged for a welcome session. */
    INVITATION
}
