/** Random secrets and their SHA-256 digests. Uses only the JDK. */
@NullMarked
package dev.grader.api.infrastructure.crypto;

import org.jspecify.annotations.NullMarked;
