package dev.grader.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.bench.service.Served;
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

/** Hands hostile inputs to a service in a 1 GiB heap, by each route that takes their kind. */
final class HostileCalls implements AutoCloseable {
    private static final String EXERCISE = Served.COURSE + "/exercises/hostile";
    private static final String TOO_LARGE = "may have at most";

    /** What the service holds a rule file to. */
    private static final int RULE_FILE = 1 << 18;

    final Served service = new Served("-Xmx1g -XX:+ExitOnOutOfMemoryError");

    /** The longest that one call has taken since it was last read. */
    private double slowest;

    HostileCalls() throws IOException {}

    /** Fails unless the input gets what is due, or a 413 if it is past the size of its kind. Gives the slowest call's seconds. */
    double send(Hostile input, byte[] content) throws IOException, InterruptedException {
        prepare(input);
        slowest = 0;
        String outcome = switch (input.role()) {
            case DERIVATION -> {
                stored(timed("POST", EXERCISE + "/attempts", submission(content, Map.of())), content);
                stored(timed("POST", EXERCISE + "/drafts", submission(content, Map.of())), content);
                yield timed("POST", "check", submission(content, Map.of("system", input.about())));
            }
            case RULES -> timed("PUT", Served.COURSE + "/rules/hostile", content);
            case EXERCISE -> {
                String put = timed("PUT", EXERCISE, content);
                yield put.startsWith("HTTP")
                        ? put
                        : timed("POST", EXERCISE + "/attempts", submission(Hostile.RIGHT.getBytes(UTF_8), Map.of()));
            }
            case ANSWER -> timed("POST", EXERCISE + "/attempts", submission(content, Map.of()));
            case CLASS -> batch(content);
        };
        boolean over = content.length > (input.role() == Hostile.Role.RULES ? RULE_FILE : HostileInputs.SUBMISSION);
        if (!(over && outcome.contains(TOO_LARGE))) {
            // Only the engine's own JSON has a space after its colons.
            input.requireOfService(outcome.replace("\":", "\": ").replace("\":  ", "\": "));
        }
        return slowest;
    }

    void prepare(Hostile input) throws IOException {
        Map<String, String> goals = Map.of("calc", "1 => ?", "uae", "0 ->* ?", "imp", "<skip, {}> => ?");
        String exercise = switch (input.role()) {
            case DERIVATION ->
                "kind: derivation\nsystem: " + input.about() + "\ngoal: \"" + goals.get(input.about()) + "\"";
            case ANSWER, CLASS -> input.about();
            case RULES, EXERCISE -> Hostile.PLAIN;
        };
        service.call("PUT", EXERCISE, exercise);
    }

    /** So many students hand the input in at one moment, and each must get an attempt. Gives the seconds that all take. */
    double crowd(Hostile input, int students) throws IOException, InterruptedException, ExecutionException {
        prepare(input);
        byte[] body = submission(input.content().get(), Map.of());
        List<Callable<byte[]>> calls = new ArrayList<>();
        for (int i = 0; i < students; i++) {
            service.call("PUT", Served.COURSE + "/members/s" + i, "{\"role\": \"student\"}");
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

    /** The results, or the refusal. It is timed until the last student has a line. */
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

    private static void stored(String answer, byte[] content) {
        if (answer.startsWith("HTTP") != (content.length > HostileInputs.SUBMISSION) || answer.length() > 2 << 20) {
            throw new IllegalStateException(
                    "The service answered " + answer.substring(0, Math.min(answer.length(), 300)));
        }
    }

    /** The answer; after its status line, if it is a refusal. */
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
