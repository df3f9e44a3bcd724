package dev.grader.cli.results;

import dev.grader.core.GraderException;
import dev.grader.core.internal.files.csv.CsvTable;
import dev.grader.core.internal.files.csv.CsvWriter;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table that an LMS exported, to be changed and written back in the same dialect. The first row is its header. */
final class Sheet {
    private static final int LARGEST = 64 << 20;

    final List<List<String>> rows = new ArrayList<>();

    private final Path file;
    private final char separator;
    private final boolean marked;

    Sheet(Path file) {
        this.file = file;
        try {
            if (Files.size(file) > LARGEST) {
                throw refuse("is larger than " + (LARGEST >> 20) + " MiB.");
            }
            CsvTable table = read(Files.readAllBytes(file));
            marked = table.marked();
            separator = table.separator();
            rows.addAll(table.rows());
        } catch (IOException e) {
            throw refuse("cannot be read: " + Messages.reason(e) + ".");
        }
        if (rows.size() < 2) {
            throw refuse("has no students.");
        }
    }

    private CsvTable read(byte[] bytes) {
        try {
            return CsvTable.read(bytes);
        } catch (GraderException e) {
            throw refuse(String.valueOf(e.getMessage()));
        }
    }

    List<String> header() {
        return rows.get(0);
    }

    List<List<String>> body() {
        return rows.subList(1, rows.size());
    }

    /** The places of those of these columns that there are. */
    List<Integer> columns(String... titles) {
        return Stream.of(titles)
                .flatMap(title -> IntStream.range(0, header().size())
                        .filter(i -> header().get(i).strip().equalsIgnoreCase(title))
                        .boxed())
                .toList();
    }

    int insert(int place, String title) {
        rows.forEach(row -> row.add(place, ""));
        header().set(place, title);
        return place;
    }

    void write(Path target) throws IOException {
        Files.write(target, CsvWriter.write(separator, marked, rows));
    }

    GraderException refuse(String why) {
        return new GraderException(file + " " + why);
    }
}
