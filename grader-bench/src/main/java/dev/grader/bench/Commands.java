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

/** Start-up, a huge tree and a long loop, as whole processes with the launcher. */
public final class Commands {
    private static final int LONG_RUNS = 5;
    private static final int SHORT_RUNS = 21;

    private final Races races;
    private final Path folder;

    /** A program that does nothing, to show what starting Java costs. */
    public static final class Empty {
        private Empty() {}

        public static void main(String[] args) {}
    }

    private Commands(Races races) {
        this.races = races;
        folder = races.folder;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        try (Races races = new Races()) {
            Commands commands = new Commands(races);
            commands.startUp();
            commands.fibonacci(args.length > 0 ? args[0] : null);
            commands.longLoop();
        }
    }

    private void startUp() throws IOException, InterruptedException {
        String name = Empty.class.getName().replace('.', '/') + ".class";
        Files.createDirectories(folder.resolve(name).getParent());
        try (InputStream in = requireNonNull(Empty.class.getResourceAsStream("/" + name))) {
            Files.copy(in, folder.resolve(name));
        }
        Path ml = Files.write(folder.resolve("small.drv"), Trees.derive("copl/EvalML3", Trees.fibonacci(3)));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Map<String, List<String>> rivals = new LinkedHashMap<>();
        rivals.put("empty Java program", List.of(java, "-cp", folder.toString(), Empty.class.getName()));
        rivals.put("check, calc", check("calc", Path.of("exercises/samples/calc-right.drv")));
        rivals.put("check, imp", check("imp", Path.of("exercises/samples/imp-right.drv")));
        rivals.put("check, copl/EvalML3", check("copl/EvalML3", ml));
        races.race("One small file", rivals, SHORT_RUNS);
    }

    private void fibonacci(@Nullable String peer) throws IOException, InterruptedException {
        Path tree = folder.resolve("fib22.drv");
        Map<String, List<String>> rivals = new LinkedHashMap<>();
        if (peer == null) {
            Files.write(tree, Trees.derive("copl/EvalML3", Trees.fibonacci(22)));
        } else {
            races.run(List.of(peer, "-game", "EvalML3", "-full", "-prove", Trees.fibonacci(22)));
            Files.move(folder.resolve("out"), tree);
            rivals.put("the book's checker", List.of(peer, "-game", "EvalML3", tree.toString()));
        }
        rivals.put("check", check("copl/EvalML3", tree));
        races.race("fib 22, " + Files.size(tree) / 1_000_000 + " MB", rivals, LONG_RUNS);
    }

    private void longLoop() throws IOException, InterruptedException {
        List<String> eval =
                List.of("env", "GRADER_JAVA_OPTS=-Xmx256m", "./grader", "eval", "--system", "imp", Trees.sum(300_000));
        races.race("300,000 turns in a 256 MiB heap", Map.of("eval", eval), LONG_RUNS);
        System.out.print("  its outcome: " + races.printed());
    }

    private static List<String> check(String system, Path file) {
        return List.of("./grader", "check", "--system", system, file.toString());
    }
}
