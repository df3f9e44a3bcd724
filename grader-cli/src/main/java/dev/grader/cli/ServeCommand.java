package dev.grader.cli;

import dev.grader.api.Server;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grader serve}. */
@Command(name = "serve", description = "Run the service, which keeps attempts and scores.", sortOptions = false)
final class ServeCommand extends Subcommand {
    @Option(names = "--port", paramLabel = "P", description = "The port to listen on (default: 8080).")
    @Nullable
    Integer port;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the embedded database lives, unless another is configured (default: grader-data).")
    @Nullable
    Path data;

    @Option(names = "--host", paramLabel = "H", description = "The address to listen on (default: loopback).")
    @Nullable
    String host;

    @Override
    public Integer call() {
        return Server.serve(port, data, host, new PrintWriter(terminal.out(), true), terminal.err());
    }
}
