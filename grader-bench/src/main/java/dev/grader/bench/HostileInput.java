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
 * @param role what kind of upload it is
 * @param context the name of its system or, for an answer or a class, the text of the exercise
 * @param content makes the file
 * @param expected text that its report or refusal must contain. Alternatives after a {@code |} are accepted from the
 *     service.
 */
record HostileInput(String name, Role role, String context, Supplier<byte[]> content, String expected) {
    /** The ways in which a file reaches the grader. */
    enum Role {
        DERIVATION,
        RULES,
        EXERCISE,
        ANSWER,
        CLASS
    }

    /** A trivial exercise and its answer, for inputs that test something else. */
    static final String SIMPLE_EXERCISE = "system: calc\nkind: derivation\ngoal: 1 => ?";

    static final String RIGHT_ANSWER = "1 => 1 by _ {}";
    private static final int MAX_BYTES = 512 << 20;

    static HostileInput text(String name, Role role, String about, Supplier<String> text, String expected) {
        return new HostileInput(name, role, about, () -> text.get().getBytes(UTF_8), expected);
    }

    /** Writes the file, and beside it the others that its role needs. */
    Path write(Path folder) throws IOException {
        Files.writeString(folder.resolve("exercise.yaml"), context);
        Files.writeString(folder.resolve("answer"), RIGHT_ANSWER);
        return Files.write(folder.resolve(role == Role.RULES ? "input.rules" : "input"), content.get());
    }

    /** The arguments of the command that reads the file. */
    List<String> arguments(Path file) {
        String input = file.toString();
        String exercise = file.resolveSibling("exercise.yaml").toString();
        String answer = file.resolveSibling("answer").toString();
        return switch (role) {
            case DERIVATION -> List.of("check", "--json", "--system", context, input);
            case RULES -> List.of("check", "--json", "--system", input, answer);
            case EXERCISE -> List.of("check", "--json", "--exercise", input, answer);
            case ANSWER -> List.of("check", "--json", "--exercise", exercise, input);
            case CLASS -> List.of("grade", "--json", "--out", file + "-grades", exercise, input);
        };
    }

    /** Passes the file to the library, and returns the report or the refusal. */
    String outcome(Path file) throws IOException {
        Path exercise = file.resolveSibling("exercise.yaml");
        try {
            return switch (role) {
                case DERIVATION ->
                    Semantics.bundled(context).check(Files.readAllBytes(file)).toJson();
                case RULES -> Semantics.load(file).check(RIGHT_ANSWER).toJson();
                case EXERCISE ->
                    Exercise.load(file)
                            .task("s")
                            .grade(RIGHT_ANSWER.getBytes(UTF_8))
                            .toJson();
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
        try (Batch batch = Batch.open(zip, MAX_BYTES)) {
            return batch.handIns().stream()
                    .findFirst()
                    .map(first -> first.grade(exercise.task("s")).report().toJson())
                    .orElse("There is no submission.");
        }
    }

    /** Throws unless the outcome is the expected one, since timing a crash would be meaningless. */
    void require(String outcome) {
        requireIn(outcome, expected.split("\\|", -1)[0]);
    }

    void requireOfService(String outcome) {
        requireIn(outcome, expected.split("\\|", -1));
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
