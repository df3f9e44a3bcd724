package dev.grader.api.course.member;

import dev.grader.api.infrastructure.http.LowercaseEnum;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.Texts;
import java.util.Locale;
import java.util.Optional;

/** A person's id in another system. Within a course, an id of a given kind belongs to at most one member. */
public record ExternalId(Kind kind, String value) {
    public static final int MAX_LENGTH = 600;

    /** The system that the id comes from. */
    public enum Kind implements LowercaseEnum {
        /** The student number in the university's records. */
        SIS,
        LOGIN,
        /** An email address. It is taken only from an instructor's roster, never from an LMS launch. */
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

        public static Optional<Kind> fromLabel(String label) {
            return LowercaseEnum.find(values(), label);
        }
    }

    public ExternalId {
        String text = Texts.truncate(value.strip(), MAX_LENGTH);
        value = kind == Kind.LOGIN || kind == Kind.EMAIL ? text.toLowerCase(Locale.ROOT) : text;
    }

    @Override
    public String toString() {
        return kind.label() + " id " + ProblemException.quote(value);
    }
}
