package dev.grader.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.Batch;
import dev.grader.core.Exercise;
import dev.grader.core.GraderException;
import dev.grader.core.Semantics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * One input at or past a limit.
 *
 * @param name what it is, and in which format
 * @param role what it is handed in as
 * @param system the system that it is about
 * @param content makes the file
 * @param due words that its report or its refusal must have
 */
record Hostile(String name, Role role, String system, Supplier<byte[]> content, String due) {
    /** The ways in which a file reaches the grader. */
    enum Role {
        DERIVATION,
        RULES,
        EXERCISE,
        OUTPUTS,
        CLASS
    }

    private static final String ANSWER = "1 => 1 by _ {}";
    private static final int LARGEST = 512 << 20;

    static Hostile text(String name, Role role, String system, Supplier<String> text, String due) {
        return new Hostile(name, role, system, () -> text.get().getBytes(UTF_8), due);
    }

    /** Writes the file, and beside it the others that its role needs. */
    Path write(Path folder) throws IOException {
        String kind = role == Role.OUTPUTS ? "kind: interpreter\nsuite: {cases: 20}" : "kind: derivation\ngoal: 1 => ?";
        Files.writeString(folder.resolve("exercise.yaml"), "system: " + system + "\n" + kind);
        Files.writeString(folder.resolve("answer"), ANSWER);
        return Files.write(folder.resolve(role == Role.RULES ? "input.rules" : "input"), content.get());
    }

    /** The arguments of the command that reads the file. */
    List<String> arguments(Path file) {
        String input = file.toString();
        String exercise = file.resolveSibling("exercise.yaml").toString();
        String answer = file.resolveSibling("answer").toString();
        return switch (role) {
            case DERIVATION -> List.of("check", "--json", "--system", system, input);
            case RULES -> List.of("check", "--json", "--system", input, answer);
            case EXERCISE -> List.of("check", "--json", "--exercise", input, answer);
            case OUTPUTS -> List.of("check", "--json", "--exercise", exercise, input);
            case CLASS -> List.of("grade", "--json", exercise, input);
        };
    }

    /** What the library makes of the file: a report, or a refusal. */
    String outcome(Path file) throws IOException {
        Path exercise = file.resolveSibling("exercise.yaml");
        try {
            return switch (role) {
                case DERIVATION ->
                    Semantics.bundled(system).check(Files.readAllBytes(file)).toJson();
                case RULES -> Semantics.load(file).check(ANSWER).toJson();
                case EXERCISE ->
                    Exercise.load(file).task("s").grade(ANSWER.getBytes(UTF_8)).toJson();
                case OUTPUTS ->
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

    @Override
    public String toString() {
        return name;
    }
}
