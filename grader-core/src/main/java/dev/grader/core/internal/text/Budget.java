package dev.grader.core.internal.text;

/** Work that may still be done. It is counted in steps, so that no verdict depends on the machine's load. */
public final class Budget {
    private final String task;
    private final long total;
    private long left;

    /** A budget for {@code task}, which is worded to start a sentence: "Checking this derivation". */
    public Budget(String task, long total) {
        this.task = task;
        this.total = total;
        this.left = total;
    }

    public void spend(long steps) {
        left -= steps;
        if (left < 0) {
            throw InputException.limit(
                    task + " takes more than the " + InputLimits.show(total) + " steps of work allowed.");
        }
    }

    public long spent() {
        return total - left;
    }

    public boolean isSpent() {
        return left < 0;
    }
}
