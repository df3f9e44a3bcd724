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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/**
 * Load-tests the service with a large course. The arguments choose among its parts: {@code deadline}, {@code restart}, {@code zips},
 * {@code rate} and {@code stored}. With none, it runs them all.
 */
public final class LoadBenchmark {
    private static final int STUDENTS = 10_000;
    private static final int STUDENTS_BESIDE_ZIPS = 2_400;
    private static final int EXERCISES = 30;
    private static final int BATCH = 1_000;
    private static final int CLIENTS = 16;
    private static final int SECONDS = 10;
    private static final int STORED = 1_000_000;
    private static final int TIMED_ATTEMPTS = 2_000;

    private final ServiceProcess service;
    private final List<String> tokens = new ArrayList<>();
    private final String tree;

    /** A right and a wrong request body, each with a place for a number that makes it a new answer. */
    private final List<String> bodies;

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
                .map(text -> JsonMapper.shared().writeValueAsString(Map.of("submission", text + "// NUMBER")))
                .toList();
    }

    public static void main(String[] arguments) throws Exception {
        try (var service = new ServiceProcess(System.getenv().getOrDefault("GRADER_JAVA_OPTS", ""))) {
            LoadBenchmark load = new LoadBenchmark(service);
            try {
                load.run(part -> arguments.length == 0 || List.of(arguments).contains(part));
            } finally {
                load.threads.shutdownNow();
            }
        }
    }

    private void run(Predicate<String> chosen) throws Exception {
        System.out.printf(
                "A tree of 31 steps and %d bytes, wrong in one of two attempts; fsync is %s.%n",
                tree.length(), service.sql("SHOW fsync"));
        if (chosen.test("deadline")) {
            deadline("on a new database", 0);
        }
        if (chosen.test("restart")) {
            service.restart();
            deadline("from the moment of a restart", 3);
        }
        if (chosen.test("zips")) {
            deadlineBesideZips();
        }
        if (chosen.test("rate") || chosen.test("stored")) {
            // Warm up. On few cores, the JIT compiler needs this long.
            throughput(CLIENTS, 6 * SECONDS);
        }
        if (chosen.test("rate")) {
            besidePgbench();
        }
        if (chosen.test("stored")) {
            withManyStored();
        }
    }

    private void withManyStored() throws Exception {
        service.sql("TRUNCATE attempt, result, regrade_result, grade, grade_change");
        double empty = medianLatency();
        fill();
        long rows = service.rowsRead();
        double full = medianLatency();
        System.out.printf(
                "One client, median: %.2f ms with no attempts stored, %.2f ms with %d: %.2f times. With statistics, %d rows are read for each.%n",
                empty, full, STORED, full / empty, (service.rowsRead() - rows) / TIMED_ATTEMPTS);
        System.out.printf(
                "Flat out with those stored: %.0f a second. The database has %s.%n",
                throughput(CLIENTS, SECONDS), service.sql("SELECT pg_size_pretty(pg_database_size('postgres'))"));
        gradebook();
    }

    private byte[] attempt(int student, int exercise, Random random) {
        String path = ServiceProcess.COURSE + "/exercises/e" + exercise + "/attempts";
        String body = bodies.get(random.nextInt(2)).replace("NUMBER", String.valueOf(random.nextLong()));
        return HttpConnection.request("POST", path, tokens.get(student), body.getBytes(UTF_8));
    }

    /** The whole class hands in to a service that has not graded any attempt yet. */
    private void deadline(String when, int exercise) throws Exception {
        long rows = service.rowsReported();
        double[] times = withinAMinute(STUDENTS, exercise);
        System.out.printf("%d students in a minute, %s: no errors; %s.%n", STUDENTS, when, summary(times));
        for (int sixth = 0; sixth < 6; sixth++) {
            double[] part = Arrays.copyOfRange(times, sixth * STUDENTS / 6, (sixth + 1) * STUDENTS / 6);
            System.out.printf("  from second %d: %s%n", 10 * sixth, summary(part));
        }
        System.out.printf("  At most %d rows are read for each attempt.%n", (service.rowsRead() - rows) / STUDENTS);
    }

    private void deadlineBesideZips() throws Exception {
        var over = new AtomicBoolean();
        Future<Integer> batches = threads.submit(() -> keepGrading(over));
        double[] times = withinAMinute(STUDENTS_BESIDE_ZIPS, 2);
        over.set(true);
        System.out.printf(
                "%d students in a minute, during %d zips of %d: no errors; %s.%n",
                STUDENTS_BESIDE_ZIPS, batches.get(), BATCH, summary(times));
    }

    /**
     * Each student comes at a random moment, on a new connection, and is timed from that moment. Returns the times in
     * milliseconds, in the order of the moments.
     */
    private double[] withinAMinute(int students, int exercise) throws Exception {
        Random random = new Random(1);
        long[] moments =
                random.longs(students, 0, TimeUnit.MINUTES.toNanos(1)).sorted().toArray();
        List<Future<Double>> waits = new ArrayList<>();
        long start = System.nanoTime();
        for (int student = 0; student < students; student++) {
            long scheduled = start + moments[student];
            byte[] request = attempt(student, exercise, random);
            TimeUnit.NANOSECONDS.sleep(scheduled - System.nanoTime());
            waits.add(threads.submit(() -> {
                try (var connection = new HttpConnection(service.port)) {
                    connection.send(request);
                }
                return (System.nanoTime() - scheduled) / 1e6;
            }));
        }
        double[] times = new double[students];
        for (int i = 0; i < students; i++) {
            times[i] = waits.get(i).get();
        }
        return times;
    }

    private static String summary(double[] times) {
        double[] sorted = Arrays.stream(times).sorted().toArray();
        return "median %.1f ms, p99 %.1f ms, worst %.1f ms"
                .formatted(sorted[sorted.length / 2], sorted[sorted.length * 99 / 100], sorted[sorted.length - 1]);
    }

    private int keepGrading(AtomicBoolean over) throws IOException, InterruptedException {
        int batches = 0;
        for (; !over.get(); batches++) {
            // Each zip has new files, since a file that is uploaded again is not stored.
            byte[] zip = ZipBombs.copies(BATCH, i -> "s" + i + ".txt", (tree + "// " + batches).getBytes(UTF_8));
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

    /** The median time of attempts that are sent one at a time. */
    private double medianLatency() throws IOException {
        List<Double> times = send(System.nanoTime() + TimeUnit.MINUTES.toNanos(5), TIMED_ATTEMPTS);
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
