/**
 * The {@code grader} command, with one class per subcommand. It parses arguments and prints; the work is done by the
 * public library, {@code dev.grader.core}. Only {@code serve}, {@code backup} and {@code restore} use the service.
 */
@NullMarked
package dev.grader.cli;

import org.jspecify.annotations.NullMarked;
