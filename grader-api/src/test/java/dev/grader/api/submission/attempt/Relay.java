package dev.grader.api.submission.attempt;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.api.infrastructure.database.DatabaseAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Forwards loopback connections to the test database, and can make the open ones go silent, as a failover does. */
final class Relay implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> silent = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final DatabaseAddress target;
    private volatile String trigger;

    Relay(DatabaseAddress target) throws IOException {
        this.target = target;
        URI real = URI.create(target.url().substring("jdbc:".length()));
        threads.submit(() -> {
            while (true) {
                Socket client = server.accept();
                var database = new Socket(real.getHost(), real.getPort());
                sockets.addAll(List.of(client, database));
                threads.submit(() -> forward(client, database));
                threads.submit(() -> forward(database, client));
            }
        });
    }

    DatabaseAddress address() {
        String url = target.url().replaceFirst("//[^/]*/", "//127.0.0.1:" + server.getLocalPort() + "/");
        return new DatabaseAddress(url, target.user(), target.password());
    }

    /** Once this text is sent, the connections that are open forward nothing more, not even their closing. */
    void silenceAt(String text) {
        trigger = text;
    }

    private Void forward(Socket from, Socket to) throws IOException {
        to.setTcpNoDelay(true);
        byte[] buffer = new byte[1 << 16];
        for (int length = from.getInputStream().read(buffer);
                length >= 0;
                length = from.getInputStream().read(buffer)) {
            String awaited = trigger;
            if (awaited != null && new String(buffer, 0, length, UTF_8).contains(awaited)) {
                trigger = null;
                silent.addAll(sockets);
            }
            if (!silent.contains(from)) {
                to.getOutputStream().write(buffer, 0, length);
            }
        }
        if (!silent.contains(from)) {
            to.close();
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdownNow();
    }
}
