package dev.grader.bench.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.bench.ZipBombs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/**
 * Load-tests the service with a large course: at a deadline, at full speed beside pgbench, and with a million attempts
 * stored.
 */
public final class LoadBenchmark {
    private static final int STUDENTS = 2_400;
    private static final int EXERCISES = 30;
    private static final int BATCH = 1_000;
    private static final int CLIENTS = 16;
    private static final int SECONDS = 10;

    private static final int STORED = 1_000_000;

    private final ServiceProcess service;
    private final List<String> tokens = new ArrayList<>();
    private final String tree;
    private final List<byte[]> bodies;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    private LoadBenchmark(ServiceProcess service) throws IOException {
        this.service = service;
        tree = service.publish("e0", 16);
        for (int i = 1; i < EXERCISES; i++) {
            service.publish("e" + i, 16);
        }
        String exercises =
                IntStream.range(0, EXERCISES).mapToObj(i -> "\"e" + i + "\"").collect(Collectors.joining(","));
        service.call(
                "PUT",
                ServiceProcess.COURSE + "/assignments/all",
                "{\"due\": \"2999-01-01T00:00\", \"attempts\": 1000, \"exercises\": [" + exercises + "]}");
        service.call(
                "POST",
                ServiceProcess.COURSE + "/roster",
                IntStream.range(0, STUDENTS)
                        .mapToObj(i -> "s" + i + ",Student " + i + "," + i + "\n")
                        .collect(Collectors.joining("", "user,name,sis\n", "")));
        for (int i = 0; i < STUDENTS; i++) {
            tokens.add(service.token("s" + i));
        }
        bodies = Stream.of(tree, tree.replace(" 7 => 7 ", " 7 => 8 "))
                .map(text -> JsonMapper.shared().writeValueAsBytes(Map.of("submission", text)))
                .toList();
    }

    public static void main(String[] arguments) throws Exception {
        try (var service = new ServiceProcess("")) {
            LoadBenchmark load = new LoadBenchmark(service);
            try {
                load.run();
            } finally {
                load.threads.shutdownNow();
            }
        }
    }

    private void run() throws Exception {
        System.out.printf(
                "A tree of 31 steps and %d bytes, wrong in one of two attempts; fsync is %s.%n",
                tree.length(), service.sql("SHOW fsync"));
        deadline();
        // Warm up. On few cores, the JIT compiler needs this long.
        throughput(CLIENTS, 6 * SECONDS);
        besidePgbench();
        service.sql("TRUNCATE attempt, result, regrade_result, grade, grade_change");
        double empty = medianLatency();
        fill();
        double full = medianLatency();
        System.out.printf(
                "One client, median: %.2f ms with no attempts stored, %.2f ms with %s: %.2f times.%n",
                empty, full, service.sql("SELECT count(*) FROM attempt"), full / empty);
        System.out.printf(
                "Flat out with those stored: %.0f a second. The database has %s.%n",
                throughput(CLIENTS, SECONDS), service.sql("SELECT pg_size_pretty(pg_database_size('postgres'))"));
        gradebook();
    }

    private byte[] attempt(int student, int exercise, Random random) {
        String path = ServiceProcess.COURSE + "/exercises/e" + exercise + "/attempts";
        return HttpConnection.request("POST", path, tokens.get(student), bodies.get(random.nextInt(2)));
    }

    /** Each student comes at a random moment, on a new connection, and is timed from that moment. A batch runs throughout. */
    private void deadline() throws Exception {
        byte[] zip = ZipBombs.copies(BATCH, i -> "s" + i + ".txt", tree.getBytes(UTF_8));
        Random random = new Random(1);
        long[] moments =
                random.longs(STUDENTS, 0, TimeUnit.MINUTES.toNanos(1)).sorted().toArray();
        var over = new AtomicBoolean();
        Future<Integer> batches = threads.submit(() -> keepGrading(zip, over));
        List<Future<Double>> waits = new ArrayList<>();
        long start = System.nanoTime();
        for (int student = 0; student < STUDENTS; student++) {
            long scheduled = start + moments[student];
            byte[] request = attempt(student, 0, random);
            TimeUnit.NANOSECONDS.sleep(scheduled - System.nanoTime());
            waits.add(threads.submit(() -> {
                try (var connection = new HttpConnection(service.port)) {
                    connection.send(request);
                }
                return (System.nanoTime() - scheduled) / 1e6;
            }));
        }
        double[] times = new double[STUDENTS];
        for (int i = 0; i < STUDENTS; i++) {
            times[i] = waits.get(i).get();
        }
        over.set(true);
        Arrays.sort(times);
        System.out.printf(
                "%d students in a minute, during %d batches of %d: no errors; median %.1f ms, p99 %.1f ms, worst %.1f ms.%n",
                STUDENTS, batches.get(), BATCH, times[STUDENTS / 2], times[STUDENTS * 99 / 100], times[STUDENTS - 1]);
    }

    private int keepGrading(byte[] zip, AtomicBoolean over) throws IOException, InterruptedException {
        int batches = 0;
        for (; !over.get(); batches++) {
            service.call("POST", ServiceProcess.COURSE + "/exercises/e1/batches", zip);
            service.awaitBatch(ServiceProcess.COURSE + "/exercises/e1", 250);
        }
        return batches;
    }

    private void besidePgbench() throws Exception {
        service.sql("CREATE TABLE yardstick (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, submission bytea)");
        Path script = Files.writeString(
                service.folder.resolve("insert.sql"),
                "INSERT INTO yardstick (submission) VALUES ('\\x"
                        + HexFormat.of().formatHex(tree.getBytes(UTF_8)) + "');");
        for (int clients : List.of(1, 4, CLIENTS, 64)) {
            String printed =
                    service.postgres("pgbench", "-n", "-c", "" + clients, "-T", "" + SECONDS, "-f", script.toString());
            double inserts = Double.parseDouble(printed.replaceFirst("(?s).*tps = ([0-9.]+).*", "$1"));
            double attempts = throughput(clients, SECONDS);
            System.out.printf(
                    "Flat out, %d clients: %.0f attempts a second, pgbench %.0f inserts: %.2f of it.%n",
                    clients, attempts, inserts, attempts / inserts);
        }
    }

    /** Returns the attempts per second that these clients achieve. */
    private double throughput(int clients, int seconds) throws Exception {
        long start = System.nanoTime();
        Callable<Integer> client = () -> send(start + TimeUnit.SECONDS.toNanos(seconds), Integer.MAX_VALUE)
                .size();
        int stored = 0;
        for (Future<Integer> sent : threads.invokeAll(Collections.nCopies(clients, client))) {
            stored += sent.get();
        }
        return stored * 1e9 / (double) (System.nanoTime() - start);
    }

    /** The median of 2,000 attempts, one at a time. */
    private double medianLatency() throws IOException {
        List<Double> times = send(System.nanoTime() + TimeUnit.MINUTES.toNanos(5), 2_000);
        return times.stream().sorted().toList().get(times.size() / 2);
    }

    /** Submits attempts for random students and exercises, and returns each one's latency in milliseconds. */
    private List<Double> send(long until, int max) throws IOException {
        Random random = ThreadLocalRandom.current();
        List<Double> times = new ArrayList<>();
        try (var connection = new HttpConnection(service.port)) {
            for (long start = System.nanoTime(); start < until && times.size() < max; start = System.nanoTime()) {
                connection.send(attempt(random.nextInt(STUDENTS), random.nextInt(EXERCISES), random));
                times.add((System.nanoTime() - start) / 1e6);
            }
        }
        return times;
    }

    /**
     * Fills the database with copies of a real attempt and its result, spread evenly, and the matching grades and
     * changes.
     */
    private void fill() throws IOException, InterruptedException {
        service.sql("""
                SET session_replication_role = replica;
                CREATE TEMP TABLE one AS SELECT submission, r.* FROM attempt a JOIN result r ON r.attempt_id = a.id
                    WHERE score < 1 LIMIT 1;
                TRUNCATE attempt, result, regrade_result, grade, grade_change;
                INSERT INTO attempt (id, exercise_id, exercise_version, student_id, submitted_by, submitted_at, submission)
                SELECT gen_random_uuid(), 1 + n / %2$d %% %3$d, 1, 's' || n %% %2$d, 's' || n %% %2$d,
                    now() - (%1$d - n) * interval '1 second', submission FROM one, generate_series(0, %1$d - 1) n;
                INSERT INTO result SELECT a.id, 1, a.exercise_id, 1, rules_fingerprint, grader_version, verdict, score,
                    a.submitted_at, report, full_report FROM attempt a, one;
                INSERT INTO grade SELECT a.exercise_id, student_id, count(*), min(a.id::text)::uuid, min(submitted_at), NULL,
                    true, score, trim_scale(score::numeric * 10), 10, false, false FROM attempt a, one GROUP BY 1, 2, score;
                INSERT INTO grade_change (course_id, exercise_id, student_id, points, max_points, excused, attempt_id, cause)
                SELECT 'bench', exercise_id, student_id, points, 10, false, attempt_id, 'attempt' FROM grade""".formatted(STORED, STUDENTS, EXERCISES));
        service.sql("VACUUM ANALYZE");
        service.sql("CHECKPOINT");
    }

    private void gradebook() throws IOException {
        double[] times = new double[7];
        int bytes = 0;
        try (var connection = new HttpConnection(service.port)) {
            for (int i = 0; i < times.length; i++) {
                long start = System.nanoTime();
                bytes = connection.send(HttpConnection.request(
                                "GET", ServiceProcess.COURSE + "/gradebook", service.admin, new byte[0]))
                        .length;
                times[i] = (System.nanoTime() - start) / 1e6;
            }
        }
        double first = times[0];
        Arrays.sort(times);
        System.out.printf(
                "The gradebook of %d x %d (%d kB): %.0f ms the first time, then a median of %.0f ms.%n",
                STUDENTS, EXERCISES, bytes / 1_000, first, times[times.length / 2]);
    }
}
