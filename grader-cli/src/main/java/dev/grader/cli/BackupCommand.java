package dev.grader.cli;

import dev.grader.api.Backups;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code grader backup} and {@code grader restore}. */
abstract class BackupCommand extends Subcommand {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the embedded database lives, unless another is configured (default: grader-data).")
    @Nullable
    Path data;

    @Parameters(paramLabel = "FILE", description = "The backup.")
    Path file = Path.of("");

    @Command(name = "backup", description = "Write the service's database to a file, whether or not the service runs.")
    static final class Write extends BackupCommand {

        @Override
        public Integer call() {
            return Backups.backUp(file, data, terminal.out(), terminal.err());
        }
    }

    @Command(name = "restore", description = "Fill a new data folder or an empty database from a backup.")
    static final class Restore extends BackupCommand {

        @Override
        public Integer call() {
            return Backups.restore(file, data, terminal.out(), terminal.err());
        }
    }
}
