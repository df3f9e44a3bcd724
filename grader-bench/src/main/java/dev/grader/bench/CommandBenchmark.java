package dev.grader.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Times whole processes through the launcher: start-up, a huge tree and a long loop. */
public final class CommandBenchmark {
    private static final int LONG_RUNS = 5;
    private static final int SHORT_RUNS = 21;

    /** A program that does nothing, to show what starting Java costs. */
    public static final class Empty {
        private Empty() {}

        public static void main(String[] args) {}
    }

    private CommandBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        try (ProcessTimer timer = new ProcessTimer()) {
            startUp(timer);
            fibonacci(timer, args.length > 0 ? args[0] : null);
            longLoop(timer);
        }
    }

    private static void startUp(ProcessTimer timer) throws IOException, InterruptedException {
        String name = Empty.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(timer.folder.resolve(name).getParent());
        try (InputStream in = requireNonNull(Empty.class.getResourceAsStream("/" + name))) {
            Files.copy(in, timer.folder.resolve(name));
        }
        Path ml = Files.write(
                timer.folder.resolve("small.drv"), SampleTrees.derive("copl/EvalML3", SampleTrees.fibonacci(3)));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Map<String, List<String>> commands = new LinkedHashMap<>();
        commands.put("empty Java program", List.of(java, "-cp", timer.folder.toString(), Empty.class.getName()));
        commands.put("check, calc", check("calc", Path.of("exercises/samples/calc-right.drv")));
        commands.put("check, imp", check("imp", Path.of("exercises/samples/imp-right.drv")));
        commands.put("check, copl/EvalML3", check("copl/EvalML3", ml));
        timer.compare("One small file", commands, SHORT_RUNS);
    }

    private static void fibonacci(ProcessTimer timer, @Nullable String peer) throws IOException, InterruptedException {
        Path tree = timer.folder.resolve("fib22.drv");
        Map<String, List<String>> commands = new LinkedHashMap<>();
        if (peer == null) {
            Files.write(tree, SampleTrees.derive("copl/EvalML3", SampleTrees.fibonacci(22)));
        } else {
            timer.run(List.of(peer, "-game", "EvalML3", "-full", "-prove", SampleTrees.fibonacci(22)));
            Files.move(timer.folder.resolve("out"), tree);
            commands.put("the book's checker", List.of(peer, "-game", "EvalML3", tree.toString()));
        }
        commands.put("check", check("copl/EvalML3", tree));
        timer.compare("fib 22, " + Files.size(tree) / 1_000_000 + " MB", commands, LONG_RUNS);
    }

    private static void longLoop(ProcessTimer timer) throws IOException, InterruptedException {
        List<String> eval = List.of(
                "env", "GRADER_JAVA_OPTS=-Xmx256m", "./grader", "eval", "--system", "imp", SampleTrees.sum(300_000));
        timer.compare("300,000 turns in a 256 MiB heap", Map.of("eval", eval), LONG_RUNS);
        System.out.print("  its outcome: " + timer.printed());
    }

    private static List<String> check(String system, Path file) {
        return List.of("./grader", "check", "--system", system, file.toString());
    }
}
