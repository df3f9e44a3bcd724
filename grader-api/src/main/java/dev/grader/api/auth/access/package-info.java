/**
 * Who is calling, and what they may do. It owns users and tokens, and reads courses and their members to decide.
 * Every route asks {@link dev.grader.api.auth.access.AccessControl} before it reads the request's body.
 */
@NullMarked
package dev.grader.api.auth.access;

import org.jspecify.annotations.NullMarked;
