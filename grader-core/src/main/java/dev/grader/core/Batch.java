package dev.grader.core;

import dev.grader.core.internal.archive.Archive;
import dev.grader.core.internal.batch.Roll;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Wording;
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
    private final Roll roll;
    private final int largest;

    private Batch(Archive archive, Roll roll, int largest) {
        this.archive = archive;
        this.roll = roll;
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
            batch.roll.requireRoomForOwnZips(largest);
            return batch;
        } catch (Fault fault) {
            batch.close();
            throw new GraderException(fault.getMessage(), fault);
        }
    }

    /** Lists one without looking into its students' own zips. */
    static Batch reopen(Path path, int largest) {
        try {
            Archive archive = Archive.open(path);
            try {
                return new Batch(archive, new Roll(archive.members(), !Files.isDirectory(path)), largest);
            } catch (Fault fault) {
                archive.close();
                throw fault;
            }
        } catch (Fault fault) {
            throw new GraderException(fault.getMessage(), fault);
        } catch (IOException | IllegalArgumentException e) {
            String why = Files.isReadable(path) || !(e instanceof IOException failure)
                    ? "it is neither a folder nor a whole zip"
                    : Wording.reason(failure);
            throw new GraderException("Cannot read " + path.getFileName() + ": " + why + ".", e);
        }
    }

    /** Whose download it was taken for, such as "Canvas". */
    public String layout() {
        return roll.layout();
    }

    /** One for each student, in the order of their ids. */
    public List<HandIn> handIns() {
        return roll.folios().stream().map(folio -> new HandIn(folio, largest)).toList();
    }

    /** The names of the files that belong to no student. */
    public List<String> unmatched() {
        return roll.unmatched();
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
