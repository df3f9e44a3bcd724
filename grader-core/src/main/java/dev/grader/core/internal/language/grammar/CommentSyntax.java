package dev.grader.core.internal.language.grammar;

/**
 * A form of comment in derivations, in addition to {@code //}. It nests. With an empty {@code close}, it is a line
 * comment.
 */
public record CommentSyntax(String open, String close) {}
