package dev.grader.core;

import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.file.YamlMapping;
import dev.grader.core.internal.exercise.model.ExerciseFiles;
import dev.grader.core.internal.report.GradingResult;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.TextDecoder;
import java.util.List;

/** For callers that read files themselves. */
public final class InputFiles {
    private InputFiles() {}

    /**
     * Decodes a text file as the library does, detecting UTF-8, UTF-16 and the other common encodings.
     *
     * @throws GraderException if the bytes are not text
     */
    public static String decode(byte[] file) {
        return ExceptionTranslator.call(() -> TextDecoder.prose(file).text());
    }

    /**
     * Returns the report for a submission that you refuse to read, for example because it is too large. It is
     * {@link Verdict#UNREADABLE}, and has one {@code limit} finding with this message.
     */
    public static Report overLimit(String message) {
        return GradingResult.unreadable(InputException.limit(message), new SourceText(new byte[0]));
    }

    /**
     * Returns the paths, relative to an exercise file, of the files that its key {@code files} names, so that they can be sent
     * with it. The list is empty if the content is no such exercise.
     */
    public static List<String> namedByExercise(byte[] exercise) {
        try {
            YamlMapping entries = YamlMapping.read("", exercise);
            return entries.find("kind").isEmpty()
                            || entries.find("files")
                                    .filter(YamlEntry::isMapping)
                                    .isPresent()
                    ? List.of()
                    : entries.items("files").stream()
                            .map(YamlEntry::text)
                            .filter(ExerciseFiles::isRelativePath)
                            .toList();
        } catch (GraderException notAnExercise) {
            return List.of();
        }
    }
}
