/**
 * Reads request bodies within their size and memory limits. A route declares a {@code Body<SomeRecord>} parameter to get
 * a record that Jackson has bound and Bean Validation has checked, or a {@code RawBody} to get bytes. Uses only
 * {@code http}.
 */
@NullMarked
package dev.grader.api.infrastructure.body;

import org.jspecify.annotations.NullMarked;
