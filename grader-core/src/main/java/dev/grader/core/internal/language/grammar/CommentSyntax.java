package dev.grader.core.internal.language.grammar;

/** A form of comment in derivations, beside {@code //}. It nests; with an empty {@code close} it ends with its line. */
public record CommentSyntax(String open, String close) {}
