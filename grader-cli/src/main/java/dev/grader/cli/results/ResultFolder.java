package dev.grader.cli.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.Exercise;
import dev.grader.core.HandIn;
import dev.grader.core.internal.files.csv.CsvWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The folder that a class's results go to. */
public final class ResultFolder {
    private static final List<String> HEADER =
            List.of("student", "name", "score", "points", "verdict", "late", "file", "first mistake", "notes");
    private static final int LONGEST_STEM = 50;

    private final Path folder;
    private final Exercise exercise;
    private final Map<String, String> feedbackFiles = new HashMap<>();

    public ResultFolder(Path folder, Exercise exercise, List<HandIn> handIns) throws IOException {
        this.folder = folder;
        this.exercise = exercise;
        Files.createDirectories(folder.resolve("feedback"));
        Set<String> taken = new HashSet<>();
        for (HandIn handIn : handIns) {
            String stem = stem((handIn.name().equals(handIn.student()) ? "" : handIn.name() + " ") + handIn.student());
            String name = stem;
            // Some file systems ignore case.
            for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
                name = stem + "-" + n;
            }
            feedbackFiles.put(handIn.student(), "feedback/" + name + ".txt");
        }
    }

    /** Letters, digits and a few signs, so that no name leads anywhere. The end is kept, as the id is there. */
    private static String stem(String name) {
        String plain = Normalizer.normalize(name.strip(), Normalizer.Form.NFC).replaceAll("[^\\p{L}\\p{N}_@-]+", "_");
        int extra = Math.max(plain.codePointCount(0, plain.length()) - LONGEST_STEM, 0);
        return plain.substring(plain.offsetByCodePoints(0, extra)).replaceFirst("^-|^$", "_");
    }

    /** May be called from several threads. */
    public void feedback(String student, String text) {
        try {
            Files.write(folder.resolve(Objects.requireNonNull(feedbackFiles.get(student))), text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void finish(List<Row> rows, List<String> unmatched) throws IOException {
        Files.write(
                folder.resolve("grades.csv"),
                CsvWriter.write(
                        ',',
                        true,
                        Stream.concat(Stream.of(HEADER), rows.stream().map(row -> row.cells(exercise.points())))
                                .toList()));
        Files.write(
                folder.resolve("report.html"),
                new ClassReport(exercise, rows, unmatched, feedbackFiles).html().getBytes(UTF_8));
    }
}
