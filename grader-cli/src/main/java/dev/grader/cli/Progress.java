package dev.grader.cli;

/** Shows on standard error how many are done: in place on a terminal, and otherwise as a line now and then. */
final class Progress {
    private static final long ON_A_TERMINAL_NANOS = 100_000_000L;
    private static final long IN_A_LOG_NANOS = 5_000_000_000L;

    private final Terminal terminal;
    private final int total;
    private int done;
    private long shown = System.nanoTime();

    Progress(Terminal terminal, int total) {
        this.terminal = terminal;
        this.total = total;
    }

    void step() {
        done++;
        if (System.nanoTime() - shown > (terminal.interactive() ? ON_A_TERMINAL_NANOS : IN_A_LOG_NANOS)) {
            shown = System.nanoTime();
            terminal.err().print("Graded " + done + " of " + total + (terminal.interactive() ? "\r" : "\n"));
            terminal.err().flush();
        }
        if (done == total) {
            clear();
        }
    }

    void clear() {
        terminal.err().print(terminal.interactive() ? "\u001b[K" : "");
        terminal.err().flush();
    }
}
