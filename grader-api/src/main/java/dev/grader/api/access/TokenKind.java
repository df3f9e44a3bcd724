package dev.grader.api.access;

import dev.grader.api.http.Labelled;

/** What a stored secret is for. */
public enum TokenKind implements Labelled {
    /** For programs. */
    API,
    /** A browser's. */
    SESSION,
    /** A session that came from a one-time link, and so may set a password without knowing the old one. */
    WELCOME,
    /** A one-time link's. It opens nothing but a welcome session. */
    INVITATION
}
