package dev.grader.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;

/** One run of the command in this process. */
record CommandRun(int status, String out, String err) {
    static CommandRun of(String... args) {
        return fed("", false, args);
    }

    static CommandRun fed(String input, boolean interactive, String... args) {
        return fed(input.getBytes(UTF_8), interactive, args);
    }

    static CommandRun fed(byte[] input, boolean interactive, String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(input), new PrintWriter(out), new PrintWriter(err, true), interactive);
        int status = Main.run(terminal, args);
        return new CommandRun(status, out.toString(), err.toString());
    }
}
