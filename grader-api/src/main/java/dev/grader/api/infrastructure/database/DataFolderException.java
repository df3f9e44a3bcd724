package dev.grader.api.infrastructure.database;

/** The data folder cannot be used. The message says why, in one line. */
public final class DataFolderException extends RuntimeException {
    DataFolderException(String message) {
        super(message);
    }

    DataFolderException(String message, Throwable cause) {
        super(message, cause);
    }
}
