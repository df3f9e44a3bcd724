package dev.grader.core;

import dev.grader.core.internal.files.lms.FilesByStudent;
import dev.grader.core.internal.files.lms.StudentFiles;
import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A class's submissions: a download from Canvas, Moodle, Brightspace, Blackboard or Gradescope, zipped or not, or a
 * folder with one file or subfolder per student. Nothing is unpacked to disk. Thread-safe until it is closed. Grade it
 * with a {@link ClassGrader}, or one student at a time through {@link #handIns}.
 */
public final class Batch implements AutoCloseable {
    private final Archive archive;
    private final FilesByStudent byStudent;
    private final int maxBytes;

    private Batch(Archive archive, FilesByStudent byStudent, int maxBytes) {
        this.archive = archive;
        this.byStudent = byStudent;
        this.maxBytes = maxBytes;
    }

    /**
     * Opens a zip or a folder, and groups its files by student.
     *
     * @param maxBytes the size limit for one file; a larger file becomes a finding in that student's report
     * @throws GraderException if it cannot be read, has more than 5,000 students, or unpacks to more than 1 GiB
     */
    public static Batch open(Path path, int maxBytes) {
        Batch batch = reopen(path, maxBytes);
        try {
            batch.byStudent.requireSizeWithNestedZips(maxBytes);
            return batch;
        } catch (InputException exception) {
            batch.close();
            throw new GraderException(exception.getMessage(), exception);
        }
    }

    /** Opens a batch without measuring the zips inside it, which is slow. */
    static Batch reopen(Path path, int maxBytes) {
        try {
            Archive archive = Archive.open(path);
            try {
                return new Batch(archive, new FilesByStudent(archive.members(), !Files.isDirectory(path)), maxBytes);
            } catch (InputException exception) {
                archive.close();
                throw exception;
            }
        } catch (InputException exception) {
            throw new GraderException(exception.getMessage(), exception);
        } catch (IOException | IllegalArgumentException e) {
            String why = Files.isReadable(path) || !(e instanceof IOException failure)
                    ? "it is neither a folder nor a whole zip"
                    : Messages.reason(failure);
            throw new GraderException("Cannot read " + path.getFileName() + ": " + why + ".", e);
        }
    }

    /** Returns the LMS whose file names were recognised, such as "Canvas". */
    public String layout() {
        return byStudent.layout();
    }

    /** Returns one hand-in per student, sorted by student id. */
    public List<HandIn> handIns() {
        return byStudent.students().stream().map(this::handIn).toList();
    }

    HandIn handIn(StudentFiles files) {
        return new HandIn(files, byStudent.label(files), maxBytes);
    }

    FilesByStudent byStudent() {
        return byStudent;
    }

    /** Returns the names of the files that could not be assigned to a student. */
    public List<String> unmatched() {
        return byStudent.unmatched();
    }

    @Override
    public void close() {
        try {
            archive.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
