package dev.grader.api;

import dev.grader.api.auth.access.FirstAdministrator;
import dev.grader.api.auth.signin.Invitations;
import dev.grader.api.infrastructure.database.EmbeddedDatabase;
import dev.grader.api.infrastructure.http.PublicUrl;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.env.Environment;

/** Runs the service for the command line. */
public final class Server {
    private static final int CANNOT_START = 2;

    private Server() {}

    /**
     * Serves until the process is told to stop. An option that is null comes from Spring's settings, or else is port
     * 8080, {@code ./grader-data} or loopback.
     *
     * @return the exit status: 0, or 2 after one line on {@code err} that says why the service could not start
     */
    public static int serve(
            @Nullable Integer port, @Nullable Path data, @Nullable String host, PrintWriter out, PrintWriter err) {
        if (port != null && (port < 0 || port > 65_535)) {
            return fail("there is no port " + port + "; choose one from 1 to 65535, or 0 for any free one", err);
        }
        var stopped = new CompletableFuture<Boolean>();
        var application = new SpringApplication(Application.class);
        application.addListeners(event -> {
            if (event instanceof ContextClosedEvent) {
                stopped.complete(true);
            }
        });
        try (var context = application.run(arguments(port, data, host))) {
            announce(context, out);
            stopped.join();
            return 0;
        } catch (RuntimeException failure) {
            LoggerFactory.getLogger(Server.class).debug("The service did not start", failure);
            return fail(StartupFailure.explain(failure), err);
        }
    }

    private static String[] arguments(@Nullable Integer port, @Nullable Path data, @Nullable String host) {
        List<String> arguments = new ArrayList<>();
        if (port != null) {
            arguments.add("--server.port=" + port);
        }
        if (data != null) {
            arguments.add("--grader.data=" + data.toAbsolutePath());
        }
        if (host != null && !host.isBlank()) {
            arguments.add("--server.address=" + host);
        }
        return arguments.toArray(String[]::new);
    }

    private static void announce(ConfigurableApplicationContext context, PrintWriter out) {
        JdbcConnectionDetails database = context.getBean(JdbcConnectionDetails.class);
        out.println("Database: "
                + (database instanceof EmbeddedDatabase embedded
                        ? "embedded PostgreSQL in " + embedded.folder()
                        : StartupFailure.withoutSecrets(database.getJdbcUrl())));
        // Create the token only now. It is shown once, so a failed start must not use it up.
        context.getBean(FirstAdministrator.class)
                .makeTokenIfNone()
                .ifPresent(token -> out.println("Administrator's token, shown only this once: " + token));
        String address = address(context.getEnvironment());
        String site = context.getBean(PublicUrl.class)
                .orElse(address.replaceFirst("//(0\\.0\\.0\\.0|\\[::]):", "//localhost:"));
        context.getBean(Invitations.class)
                .forFirstAdministrator(site)
                .ifPresent(link -> out.println("Sign in as the administrator, once: " + link));
        out.println("Listening on " + address);
        out.flush();
    }

    private static String address(Environment settings) {
        String host = settings.getRequiredProperty("server.address");
        boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
        return "http://" + (bareIpv6 ? "[" + host + "]" : host) + ":" + settings.getProperty("local.server.port");
    }

    static int fail(String reason, PrintWriter err) {
        err.println("grader: " + reason);
        err.flush();
        return CANNOT_START;
    }
}
