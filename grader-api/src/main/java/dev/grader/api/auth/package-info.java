/**
 * Authentication and authorisation: {@code signin} starts sessions, and {@code access} identifies the caller of each
 * request and decides what they may do. Uses only {@code infrastructure}.
 */
@NullMarked
package dev.grader.api.auth;

import org.jspecify.annotations.NullMarked;
