package dev.grader.core.internal.exercise.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.GraderException;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The files that lie beside an exercise file.
 *
 * @param read returns the file with this path relative to the exercise, or throws {@link GraderException}
 * @param secrets the exercise file and its folder on this machine, which students' programs must not reach
 */
public record ExerciseFiles(Function<String, byte[]> read, List<Path> secrets) {
    private static final int MAX_BYTES = 16 << 20;
    private static final Pattern RELATIVE_PATH = Pattern.compile("(?=.{1,200}$)(\\w[\\w.+-]*/)*\\w[\\w.+-]*");

    /** For an exercise that was given as text, and may open no file. */
    public static final ExerciseFiles NONE = of(Map.of());

    /** The files with these texts, by their relative paths. */
    public static ExerciseFiles of(Map<String, String> texts) {
        return new ExerciseFiles(
                name -> Optional.ofNullable(texts.get(name))
                        .orElseThrow(() -> new GraderException("the file " + Messages.quote(name)
                                + " did not come with the exercise. Push or import the two together, or write the file's text"
                                + " under its name: `files: {" + name + ": TEXT}`."))
                        .getBytes(UTF_8),
                List.of());
    }

    /** Returns true for a plain path that stays in the exercise's folder. */
    public static boolean isRelativePath(String path) {
        return RELATIVE_PATH.matcher(path).matches();
    }

    public static ExerciseFiles beside(Path exercise) {
        Path absolute = exercise.toAbsolutePath();
        return new ExerciseFiles(
                name -> read(exercise.resolveSibling(name)), List.of(absolute, absolute.resolveSibling("")));
    }

    private static byte[] read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] content = in.readNBytes(MAX_BYTES + 1);
            if (content.length > MAX_BYTES) {
                throw new GraderException(file + " has more than " + (MAX_BYTES >> 20) + " MiB.");
            }
            return content;
        } catch (IOException e) {
            throw new GraderException(file + " cannot be read: " + Messages.reason(e) + ".");
        }
    }
}
