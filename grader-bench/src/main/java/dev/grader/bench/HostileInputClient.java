package dev.grader.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.bench.service.ServiceProcess;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import tools.jackson.databind.json.JsonMapper;

/** Sends hostile inputs to a service with a 1 GiB heap, by each route that accepts their kind. */
final class HostileInputClient implements AutoCloseable {
    private static final String EXERCISE = ServiceProcess.COURSE + "/exercises/hostile";
    private static final String TOO_LARGE = "may have at most";

    /** The service's size limit for a rule file. */
    private static final int MAX_RULE_FILE = 1 << 18;

    final ServiceProcess service = new ServiceProcess("-Xmx1g -XX:+ExitOnOutOfMemoryError");

    /** The duration in seconds of the slowest call for the current input. */
    private double slowest;

    HostileInputClient() throws IOException {}

    /**
     * Sends the input, and returns the slowest call's seconds. Throws unless the response is the expected one, or a 413
     * for an input over the size limit.
     */
    double send(HostileInput input, byte[] content) throws IOException, InterruptedException {
        prepare(input);
        slowest = 0;
        String outcome = switch (input.role()) {
            case DERIVATION -> {
                requireStored(timed("POST", EXERCISE + "/attempts", submission(content, Map.of())), content);
                requireStored(timed("POST", EXERCISE + "/drafts", submission(content, Map.of())), content);
                yield timed("POST", "check", submission(content, Map.of("system", input.context())));
            }
            case RULES -> timed("PUT", ServiceProcess.COURSE + "/rules/hostile", content);
            case EXERCISE -> {
                String put = timed("PUT", EXERCISE, content);
                yield put.startsWith("HTTP")
                        ? put
                        : timed(
                                "POST",
                                EXERCISE + "/attempts",
                                submission(HostileInput.RIGHT_ANSWER.getBytes(UTF_8), Map.of()));
            }
            case ANSWER -> timed("POST", EXERCISE + "/attempts", submission(content, Map.of()));
            case CLASS -> batch(content);
        };
        boolean over = content.length
                > (input.role() == HostileInput.Role.RULES ? MAX_RULE_FILE : HostileInputs.MAX_SUBMISSION);
        if (!(over && outcome.contains(TOO_LARGE))) {
            // Only the engine's own JSON has a space after its colons.
            input.requireOfService(outcome.replace("\":", "\": ").replace("\":  ", "\": "));
        }
        return slowest;
    }

    void prepare(HostileInput input) throws IOException {
        Map<String, String> goals = Map.of("calc", "1 => ?", "uae", "0 ->* ?", "imp", "<skip, {}> => ?");
        String exercise = switch (input.role()) {
            case DERIVATION ->
                "kind: derivation\nsystem: " + input.context() + "\ngoal: \"" + goals.get(input.context()) + "\"";
            case ANSWER, CLASS -> input.context();
            case RULES, EXERCISE -> HostileInput.SIMPLE_EXERCISE;
        };
        service.call("PUT", EXERCISE, exercise);
    }

    /** Submits the input from this many students at once, and returns the total seconds. Each must get an attempt. */
    double sendConcurrently(HostileInput input, int students)
            throws IOException, InterruptedException, ExecutionException {
        prepare(input);
        byte[] body = submission(input.content().get(), Map.of());
        List<Callable<byte[]>> calls = new ArrayList<>();
        for (int i = 0; i < students; i++) {
            service.call("PUT", ServiceProcess.COURSE + "/members/s" + i, "{\"role\": \"student\"}");
            String token = service.token("s" + i);
            calls.add(() -> service.send("POST", EXERCISE + "/attempts", token, body));
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            long start = System.nanoTime();
            for (Future<byte[]> answer : threads.invokeAll(calls)) {
                answer.get();
            }
            return (System.nanoTime() - start) / 1e9;
        } finally {
            threads.shutdownNow();
        }
    }

    /** Uploads a class's zip, and returns the results or the refusal. It is timed until every student is graded. */
    private String batch(byte[] zip) throws IOException, InterruptedException {
        long start = System.nanoTime();
        String accepted = timed("POST", EXERCISE + "/batches", zip);
        if (accepted.startsWith("HTTP")) {
            return accepted;
        }
        service.awaitBatch(EXERCISE, 100);
        slowest = (System.nanoTime() - start) / 1e9;
        String id = JsonMapper.shared().readTree(accepted).path("id").asString();
        return timed("GET", "batches/" + id, new byte[0]);
    }

    private static void requireStored(String answer, byte[] content) {
        if (answer.startsWith("HTTP") != (content.length > HostileInputs.MAX_SUBMISSION) || answer.length() > 2 << 20) {
            throw new IllegalStateException(
                    "The service answered " + answer.substring(0, Math.min(answer.length(), 300)));
        }
    }

    /** Returns the response body. For a 4xx response, the status line comes first. */
    private String timed(String method, String path, byte[] body) throws IOException {
        long start = System.nanoTime();
        try {
            return new String(service.send(method, path, service.admin, body), UTF_8);
        } catch (IOException failure) {
            if (!String.valueOf(failure.getMessage()).startsWith("HTTP/1.1 4")) {
                throw failure;
            }
            return String.valueOf(failure.getMessage());
        } finally {
            slowest = Math.max(slowest, (System.nanoTime() - start) / 1e9);
        }
    }

    private static byte[] submission(byte[] content, Map<String, String> more) {
        Map<String, String> fields = new HashMap<>(more);
        fields.put("submission", new String(content, UTF_8));
        return JsonMapper.shared().writeValueAsBytes(fields);
    }

    @Override
    public void close() throws IOException {
        service.close();
    }
}
