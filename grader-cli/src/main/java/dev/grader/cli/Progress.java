package dev.grader.cli;

/** Shows how many students are graded, on standard error: updated in place on a terminal, or else every few seconds. */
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
