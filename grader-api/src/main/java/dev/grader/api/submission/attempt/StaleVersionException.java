package dev.grader.api.submission.attempt;

/** Thrown if an exercise got a new version, or was closed to students, while an answer was graded. Nothing was stored. */
final class StaleVersionException extends RuntimeException {}
