package dev.grader.api.course.member;

import dev.grader.api.infrastructure.http.LowercaseEnum;
import dev.grader.api.infrastructure.http.ProblemException;
import dev.grader.api.infrastructure.http.Texts;
import java.util.Locale;
import java.util.Optional;

/** What another system calls a person. Within a course, an id of one kind belongs to one member. */
public record ExternalId(Kind kind, String value) {
    public static final int MAX_LENGTH = 600;

    /** Whose id it is. */
    public enum Kind implements LowercaseEnum {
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
