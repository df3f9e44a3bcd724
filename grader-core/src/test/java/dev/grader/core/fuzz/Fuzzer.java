package dev.grader.core.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What Jazzer calls, for the target that the property {@code target} names. */
public final class Fuzzer {
    private static final Target TARGET = Target.named(System.getProperty("target"));

    private Fuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        TARGET.reads(input);
    }

    /** Writes the target's seeds into a folder. */
    public static void main(String[] arguments) throws IOException {
        Path corpus = Files.createDirectories(Path.of(arguments[0]));
        List<byte[]> seeds = TARGET.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
    }
}
