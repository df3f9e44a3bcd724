package dev.grader.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;

/** A minimal HTTP client on one connection. It must be cheap, since it shares the cores with the service. */
final class HttpConnection implements AutoCloseable {
    private final Socket socket;
    private final InputStream in;

    HttpConnection(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
    }

    static byte[] request(String method, String path, String token, byte[] body) {
        var request = new ByteArrayOutputStream();
        request.writeBytes(head(method, path, token, body));
        request.writeBytes(body);
        return request.toByteArray();
    }

    private static byte[] head(String method, String path, String token, byte[] body) {
        return (method + " /api/v1/" + path + " HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer " + token
                        + "\r\nContent-Length: " + body.length + "\r\n\r\n")
                .getBytes(UTF_8);
    }

    /** Sends a request without copying its body, which many clients may be sending at once. */
    byte[] send(String method, String path, String token, byte[] body) throws IOException {
        socket.getOutputStream().write(head(method, path, token, body));
        return send(body);
    }

    /** Sends a request and returns the response body. Throws for any status but 2xx. */
    byte[] send(byte[] request) throws IOException {
        socket.getOutputStream().write(request);
        String status = line();
        int length = -1;
        for (String header = line(); !header.isEmpty(); header = line()) {
            length = header.startsWith("Content-Length: ") ? Integer.parseInt(header.substring(16)) : length;
        }
        var body = new ByteArrayOutputStream();
        body.writeBytes(in.readNBytes(Math.max(length, 0)));
        for (boolean more = length < 0; more; ) {
            int size = Integer.parseInt(line(), 16);
            body.writeBytes(in.readNBytes(size));
            more = line().isEmpty() && size > 0;
        }
        if (!status.startsWith("HTTP/1.1 2")) {
            throw new IOException(status + body.toString(UTF_8));
        }
        return body.toByteArray();
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int b = in.read(); b != '\n'; b = in.read()) {
            if (b < 0) {
                throw new EOFException("The service closed the connection");
            }
            line.append((char) b);
        }
        return line.toString().strip();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
