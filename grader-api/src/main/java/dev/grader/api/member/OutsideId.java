package dev.grader.api.member;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.grader.api.http.Problem;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What another system calls a person. Within a course, an id of one kind belongs to one member. */
public record OutsideId(Kind kind, String value) {
    public static final int LONGEST = 600;

    /** Whose id it is. */
    public enum Kind {
        /** The student number in the university's records. */
        SIS,
        LOGIN,
        /** Only ever from an instructor's roster. */
        EMAIL,
        /** Canvas's own number for a user, which names the files of its zips. */
        CANVAS,
        /** The participant number in the zip and the worksheet of one Moodle assignment. */
        MOODLE,
        BRIGHTSPACE,
        /** The name of a file or folder in any other zip. */
        FILE,
        /** An LMS's issuer and subject. */
        LTI;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Optional<Kind> labelled(String label) {
            return Stream.of(values())
                    .filter(kind -> kind.label().equals(label))
                    .findFirst();
        }
    }

    public OutsideId {
        String text = Problem.shortened(value.strip(), LONGEST);
        value = kind == Kind.LOGIN || kind == Kind.EMAIL ? text.toLowerCase(Locale.ROOT) : text;
    }

    @Override
    public String toString() {
        return kind.label() + " id " + Problem.quote(value);
    }
}
