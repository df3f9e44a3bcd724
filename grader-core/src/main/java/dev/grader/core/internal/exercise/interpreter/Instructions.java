package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.interpreter.suite.OutcomeNotation;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells a student what their interpreter must read and print, and what to hand in. */
final class Instructions {
    private Instructions() {}

    static String of(SharedGradingState shared, int cases) {
        RunCommands commands = shared.commands;
        Protocol protocol = commands == null ? Protocol.LINES : commands.protocol();
        OutcomeNotation notation = shared.oracle.outcomes();
        List<String> stuck = new ArrayList<>(
                shared.replies.stuckWords().stream().map(Messages::quote).toList());
        for (int status : commands == null ? List.<Integer>of() : commands.stuckStatuses()) {
            stuck.add("exit status " + status);
        }
        String prints = switch (notation.trace()) {
            case NONE ->
                "its outcome" + (protocol == Protocol.LINES ? " a line" : "") + ": the result, fully computed, or ";
            case STEPS -> "a line for the configuration after each step, and then ";
            case WITH_START -> "a line for the first configuration and for that after each step, and then ";
        };
        String framed = (notation.prefix() + notation.suffix()).isEmpty()
                ? ""
                : "Write each as " + Messages.quote(notation.prefix() + "…" + notation.suffix()) + ". ";
        return "Write an interpreter that " + protocol.description + (shared.asTrees ? ", as a JSON syntax tree," : "")
                + " and prints " + prints + Messages.list(stuck, "or") + " if it has "
                + (notation.isTrace() ? "no result. " : "none. ")
                + framed
                + (notation.exact() ? "The output is compared as text. " : "")
                + (commands == null
                        ? "Run it on the " + cases + " programs of your suite, and hand in what it prints."
                        : handIn(commands));
    }

    private static String handIn(RunCommands commands) {
        Set<String> supplied = commands.supplied().keySet();
        return "Hand in " + (commands.files().mainIsKnown() ? commands.files().main() : "your source file")
                + ", or a zip of your files. "
                + (supplied.isEmpty() ? "" : "The course adds its own " + Messages.list(supplied, "and") + ". ")
                + "It is " + (commands.build() == null ? "" : "built with `" + commands.build() + "` and ")
                + "run with `"
                + commands.run() + "`.";
    }
}
