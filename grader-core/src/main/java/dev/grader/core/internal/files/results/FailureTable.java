package dev.grader.core.internal.files.results;

import dev.grader.core.internal.files.csv.CsvWriter;
import dev.grader.core.internal.report.SuiteResult;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes failures.csv, which has a row for each test case that a student's interpreter failed. */
public final class FailureTable implements Closeable {
    public static final String NAME = "failures.csv";

    private final OutputStream out;

    public FailureTable(Path folder) throws IOException {
        out = Files.newOutputStream(folder.resolve(NAME));
        out.write(CsvWriter.write(',', true, List.of(List.of("student", "program", "expected", "got"))));
    }

    public void add(String student, List<SuiteResult.Failure> failures) {
        List<List<String>> rows = failures.stream()
                .map(failure -> List.of(student, failure.input(), failure.expected(), failure.got()))
                .toList();
        try {
            out.write(CsvWriter.write(',', false, rows));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
