package dev.grader.api.infrastructure.database;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Starts the embedded server again if it dies, on the same port and with the same password. */
final class Watchdog implements AutoCloseable {
    private static final int INTERVAL_SECONDS = 2;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "database-watchdog");
        thread.setDaemon(true);
        return thread;
    });
    private final ClusterSetup cluster;
    private final int port;
    private final Future<?> schedule;

    Watchdog(ClusterSetup cluster, int port) {
        this.cluster = cluster;
        this.port = port;
        schedule = timer.scheduleWithFixedDelay(
                this::restartIfStopped, INTERVAL_SECONDS, INTERVAL_SECONDS, TimeUnit.SECONDS);
    }

    private void restartIfStopped() {
        try {
            if (!isListening()) {
                LoggerFactory.getLogger(Watchdog.class)
                        .warn("The embedded PostgreSQL has stopped, and is started again");
                cluster.restart();
            }
        } catch (IOException | RuntimeException e) {
            // The dead server's workers may not all have exited yet. The next check tries again.
            LoggerFactory.getLogger(Watchdog.class).warn("It did not start this time: {}", e.getMessage());
        }
    }

    private boolean isListening() throws IOException {
        try (var socket = new Socket()) {
            socket.connect(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port),
                    INTERVAL_SECONDS * 1_000);
            return true;
        } catch (ConnectException refused) {
            return false;
        }
    }

    /** Stops watching. Waits for a restart that is in progress, so that the server is not left running. */
    @Override
    public void close() {
        schedule.cancel(false);
        timer.shutdown();
        try {
            timer.awaitTermination(2, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
