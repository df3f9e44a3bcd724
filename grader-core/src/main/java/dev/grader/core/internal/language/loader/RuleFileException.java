package dev.grader.core.internal.language.loader;

/** A rule file that cannot be found or loaded. The message starts with its file, line and column, where it has them. */
public final class RuleFileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String place;
    private final String reason;

    RuleFileException(String place, String reason) {
        super(place.isEmpty() ? reason : place + ": " + reason);
        this.place = place;
        this.reason = reason;
    }

    static RuleFileException missing(String reason) {
        return new RuleFileException("", reason);
    }

    /** Returns true if the system does not exist, and false if it exists but has an error. */
    public boolean isMissing() {
        return place.isEmpty();
    }

    public String place() {
        return place;
    }

    public String reason() {
        return reason;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
