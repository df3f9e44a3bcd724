package dev.grader.cli;

import java.util.concurrent.Callable;

/** A subcommand of {@code grader}. Its {@code call} method returns the exit status. */
abstract class Subcommand implements Callable<Integer> {
    /** Set by {@link Main} before the command runs, just as picocli sets the options. */
    @SuppressWarnings("NullAway.Init")
    Terminal terminal;
}
