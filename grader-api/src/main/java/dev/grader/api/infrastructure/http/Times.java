package dev.grader.api.infrastructure.http;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a time from a request. */
public final class Times {
    private static final Pattern WITH_OFFSET = Pattern.compile(".*T.*(Z|[-+]\\d\\d(:\\d\\d)?)");

    private Times() {}

    /** One with no offset is on the clocks of the zone. If they show it twice, it is the later. */
    public static @Nullable Instant parse(String name, @Nullable String text, ZoneId zone) {
        if (text == null) {
            return null;
        }
        if (!text.matches("[12]\\d{3}-.*")) {
            throw malformed(name, text);
        }
        try {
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
                "must be a time such as 2027-03-26T23:59:59 or 2027-03-26T21:59:59Z, but it is "
                        + ProblemException.quote(text));
    }

    /** As the clocks of the zone show it. */
    public static @Nullable OffsetDateTime inZone(ZoneId zone, @Nullable Instant time) {
        return time == null ? null : time.atZone(zone).toOffsetDateTime();
    }
}
