package dev.grader.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.Batch;
import dev.grader.core.Exercise;
import dev.grader.core.GraderException;
import dev.grader.core.Semantics;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One input at or past a limit.
 *
 * @param name what it is, and in which format
 * @param role what it is handed in as
 * @param about the name of its system; or for an answer or a class, the exercise's file
 * @param content makes the file
 * @param due words that its report or its refusal must have; after a {@code |}, others that will do from the service
 */
record Hostile(String name, Role role, String about, Supplier<byte[]> content, String due) {
    /** The ways in which a file reaches the grader. */
    enum Role {
        DERIVATION,
        RULES,
        EXERCISE,
        ANSWER,
        CLASS
    }

    /** An exercise, and an answer to it, for what is about neither. */
    static final String PLAIN = "system: calc\nkind: derivation\ngoal: 1 => ?";

    static final String RIGHT = "1 => 1 by _ {}";
    private static final int LARGEST = 512 << 20;

    static Hostile text(String name, Role role, String about, Supplier<String> text, String due) {
        return new Hostile(name, role, about, () -> text.get().getBytes(UTF_8), due);
    }

    /** Writes the file, and beside it the others that its role needs. */
    Path write(Path folder) throws IOException {
        Files.writeString(folder.resolve("exercise.yaml"), about);
        Files.writeString(folder.resolve("answer"), RIGHT);
        return Files.write(folder.resolve(role == Role.RULES ? "input.rules" : "input"), content.get());
    }

    /** The arguments of the command that reads the file. */
    List<String> arguments(Path file) {
        String input = file.toString();
        String exercise = file.resolveSibling("exercise.yaml").toString();
        String answer = file.resolveSibling("answer").toString();
        return switch (role) {
            case DERIVATION -> List.of("check", "--json", "--system", about, input);
            case RULES -> List.of("check", "--json", "--system", input, answer);
            case EXERCISE -> List.of("check", "--json", "--exercise", input, answer);
            case ANSWER -> List.of("check", "--json", "--exercise", exercise, input);
            case CLASS -> List.of("grade", "--json", "--out", file + "-grades", exercise, input);
        };
    }

    /** What the library makes of the file: a report, or a refusal. */
    String outcome(Path file) throws IOException {
        Path exercise = file.resolveSibling("exercise.yaml");
        try {
            return switch (role) {
                case DERIVATION ->
                    Semantics.bundled(about).check(Files.readAllBytes(file)).toJson();
                case RULES -> Semantics.load(file).check(RIGHT).toJson();
                case EXERCISE ->
                    Exercise.load(file).task("s").grade(RIGHT.getBytes(UTF_8)).toJson();
                case ANSWER ->
                    Exercise.load(exercise)
                            .task("s")
                            .grade(Files.readAllBytes(file))
                            .toJson();
                case CLASS -> firstOfClass(file, Exercise.load(exercise));
            };
        } catch (GraderException refusal) {
            return String.valueOf(refusal.getMessage());
        }
    }

    private static String firstOfClass(Path zip, Exercise exercise) {
        try (Batch batch = Batch.open(zip, LARGEST)) {
            return batch.handIns().stream()
                    .findFirst()
                    .map(first -> first.grade(exercise.task("s")).report().toJson())
                    .orElse("There is no submission.");
        }
    }

    /** Timing a crash would say nothing. */
    void require(String outcome) {
        requireIn(outcome, due.split("\\|", -1)[0]);
    }

    void requireOfService(String outcome) {
        requireIn(outcome, due.split("\\|", -1));
    }

    /** Returns the output, and throws unless it contains one of the expected texts. */
    static String requireIn(String output, String... expected) {
        if (Stream.of(expected).noneMatch(output::contains)) {
            throw new IllegalStateException("Expected " + List.of(expected) + " in " + Messages.shorten(output, 1_000));
        }
        return output;
    }

    @Override
    public String toString() {
        return name;
    }
}
