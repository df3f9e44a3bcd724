package dev.grader.cli;

import dev.grader.core.internal.text.Messages;
import java.io.InputStream;
import java.io.PrintWriter;

/**
 * The streams of one run of the command.
 *
 * @param in standard input
 * @param out standard output
 * @param err standard error
 * @param interactive whether a person is reading the output as it comes
 */
record Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
    /** Says in one line why the command could not do its job, and gives the status for that. */
    int refuse(String why) {
        out.flush();
        err.println("grader: " + Messages.visible(why));
        err.flush();
        return Main.TROUBLE;
    }
}
