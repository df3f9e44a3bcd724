/** How a person gets a session: by a one-time link, and from then on by a password. It owns the table of passwords. */
@NullMarked
package dev.grader.api.auth.signin;

import org.jspecify.annotations.NullMarked;
