package dev.grader.api.infrastructure.http;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts between instants and the times in requests and responses. */
public final class Times {
    private static final Pattern WITH_OFFSET = Pattern.compile(".*T.*(Z|[-+]\\d\\d(:\\d\\d)?)");

    private Times() {}

    /**
     * Parses the named field, or returns null if it is absent. A time without an offset is local to the zone. If it
     * occurs twice because the clocks go back, the later instant is used.
     */
    public static @Nullable Instant parse(String name, @Nullable String text, ZoneId zone) {
        return parse(name, text, zone, LocalTime.MIDNIGHT);
    }

    /** Like {@link #parse}, but a date alone means the last second of that day and not its start. */
    public static @Nullable Instant parseDeadline(String name, @Nullable String text, ZoneId zone) {
        return parse(name, text, zone, LocalTime.of(23, 59, 59));
    }

    private static @Nullable Instant parse(String name, @Nullable String text, ZoneId zone, LocalTime usual) {
        if (text == null) {
            return null;
        }
        if (!text.matches("[12]\\d{3}-.*")) {
            throw malformed(name, text);
        }
        try {
            if (!text.contains("T")) {
                return LocalDate.parse(text)
                        .atTime(usual)
                        .atZone(zone)
                        .withLaterOffsetAtOverlap()
                        .toInstant();
            }
            Instant time = WITH_OFFSET.matcher(text).matches()
                    ? OffsetDateTime.parse(text).toInstant()
                    : local(name, LocalDateTime.parse(text), zone);
            return time.truncatedTo(ChronoUnit.MICROS);
        } catch (DateTimeParseException e) {
            throw malformed(name, text);
        }
    }

    private static Instant local(String name, LocalDateTime time, ZoneId zone) {
        if (zone.getRules().getValidOffsets(time).isEmpty()) {
            throw ProblemException.badField(name, "is " + time + ", which the clocks of " + zone + " skip");
        }
        return time.atZone(zone).withLaterOffsetAtOverlap().toInstant();
    }

    private static ProblemException malformed(String name, String text) {
        return ProblemException.badField(
                name,
                "must be a time such as 2027-03-26, 2027-03-26T23:59:59 or 2027-03-26T21:59:59Z, but it is "
                        + ProblemException.quote(text));
    }

    /** Returns the time with the zone's offset at that instant. */
    public static @Nullable OffsetDateTime inZone(ZoneId zone, @Nullable Instant time) {
        return time == null ? null : time.atZone(zone).toOffsetDateTime();
    }
}
