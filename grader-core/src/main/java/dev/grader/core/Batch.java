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
 * A class's submissions: the download of Canvas, Moodle, Brightspace, Blackboard or Gradescope, zipped or not, or a
 * file or folder for each student. Nothing is unpacked to disk. Safe to share between threads until it is closed.
 */
public final class Batch implements AutoCloseable {
    private final Archive archive;
    private final FilesByStudent byStudent;
    private final int largest;

    private Batch(Archive archive, FilesByStudent byStudent, int largest) {
        this.archive = archive;
        this.byStudent = byStudent;
        this.largest = largest;
    }

    /**
     * Lists a zip or a folder.
     *
     * @param largest the most bytes that a student's file may have; a larger one is that student's finding
     * @throws GraderException if it cannot be read, or has more than 5,000 students or unpacks to more than 1 GiB
     */
    public static Batch open(Path path, int largest) {
        Batch batch = reopen(path, largest);
        try {
            batch.byStudent.requireRoomForOwnZips(largest);
            return batch;
        } catch (InputException exception) {
            batch.close();
            throw new GraderException(exception.getMessage(), exception);
        }
    }

    /** Lists one without looking into its students' own zips. */
    static Batch reopen(Path path, int largest) {
        try {
            Archive archive = Archive.open(path);
            try {
                return new Batch(archive, new FilesByStudent(archive.members(), !Files.isDirectory(path)), largest);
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

    /** Whose download it was taken for, such as "Canvas". */
    public String layout() {
        return byStudent.layout();
    }

    /** One for each student, in the order of their ids. */
    public List<HandIn> handIns() {
        return byStudent.folios().stream()
                .map(files -> new HandIn(files, largest))
                .toList();
    }

    List<StudentFiles> students() {
        return byStudent.folios();
    }

    /** The names of the files that belong to no student. */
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
