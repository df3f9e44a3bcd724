/**
 * Signing in: first with a one-time link, and after that with a password. Owns the table of passwords, and stores
 * sessions through {@code access}.
 */
@NullMarked
package dev.grader.api.auth.signin;

import org.jspecify.annotations.NullMarked;
