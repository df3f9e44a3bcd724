package dev.grader.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.grader.core.LintFinding.Severity;
import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.file.YamlMapping;
import dev.grader.core.internal.exercise.interpreter.sandbox.Sandbox;
import dev.grader.core.internal.exercise.kinds.ExerciseKinds;
import dev.grader.core.internal.exercise.model.ExerciseContext;
import dev.grader.core.internal.exercise.model.ExerciseKind;
import dev.grader.core.internal.exercise.model.ProblemSource;
import dev.grader.core.internal.files.results.GradeItem;
import dev.grader.core.internal.files.results.GradescopeResults;
import dev.grader.core.internal.language.loader.RuleFileException;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import dev.grader.core.internal.language.loader.SystemLoader;
import dev.grader.core.internal.report.FeedbackLevel;
import dev.grader.core.internal.text.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * What an instructor sets, read from a YAML or JSON file. It gives each student their {@link Task}, which grades.
 *
 * <pre>{@code
 * Report report = Exercise.load(Path.of("division.yaml")).task("s042").grade(submission);
 * }</pre>
 *
 * <p>A fault in the file is a {@link GraderException} that names the line and the key. Reading a file does not show
 * that it can be answered; {@link #lint} does. An instance is immutable and safe to share between threads.
 */
public final class Exercise {
    /** The most bytes that an exercise file may have. */
    public static final int MAX_BYTES = 1 << 20;

    private static final List<String> KEYS =
            List.of("id", "kind", "system", "rules", "points", "title", "prompt", "feedback", "released", "$schema");
    private static final int MOST_POINTS = 1_000_000;

    private final String id;
    private final ExerciseKind kind;
    private final String title;
    private final Optional<String> prompt;
    private final BigDecimal points;
    private final boolean released;
    private final FeedbackLevel feedback;
    private final YamlEntry rules;
    private final Semantics semantics;
    private final ProblemSource problems;

    Exercise(String name, byte[] content, Function<String, Semantics> systems, RuleFileResolver resolver) {
        if (content.length > MAX_BYTES) {
            throw new GraderException(name + ": an exercise may have at most " + MAX_BYTES + " bytes.");
        }
        YamlMapping entries = YamlMapping.read(name, content);
        kind = kindOf(entries);
        id = entries.find("id").map(YamlEntry::text).orElseGet(() -> stem(name));
        title = entries.find("title").map(YamlEntry::text).orElse(id);
        prompt = entries.find("prompt").map(YamlEntry::text);
        points = entries.find("points").map(entry -> entry.amount(MOST_POINTS)).orElse(BigDecimal.ONE);
        released = entries.find("released").map(YamlEntry::flag).orElse(true);
        feedback = entries.find("feedback")
                .map(entry -> entry.oneOf(FeedbackLevel.class))
                .orElse(FeedbackLevel.WHY);
        rules = entries.either("system", "rules");
        semantics = rules.key().equals("system") ? rules.read(systems) : ownRules(rules, resolver);
        var context = new ExerciseContext(entries, semantics.system(), feedback, systems.andThen(Semantics::system));
        problems = ExceptionTranslator.call(() -> kind.reader().apply(context));
    }

    /** Reads a file, whose {@code system} is a bundled name or the path of a rule file, relative to it. */
    public static Exercise load(Path file) {
        byte[] content;
        try (InputStream in = Files.newInputStream(file)) {
            content = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new GraderException(file + ": " + Messages.reason(e) + ".", e);
        }
        return new Exercise(
                file.toString(),
                content,
                system -> bundledOrBeside(file, system),
                RuleFileResolver.in(file.resolveSibling("")));
    }

    /**
     * Reads an exercise whose {@code system} is a bundled name. It opens no file, so the content may be untrusted.
     *
     * @param name what messages call the content, and its id if it states none
     */
    public static Exercise parse(String name, byte[] content) {
        return parse(name, content, Semantics::bundled);
    }

    /**
     * As {@link #parse(String, byte[])}, for a caller that keeps its own systems.
     *
     * @param systems gives the system of a name, or throws {@link GraderException}
     */
    public static Exercise parse(String name, byte[] content, Function<String, Semantics> systems) {
        return new Exercise(name, content, systems, RuleFileResolver.bundled());
    }

    /**
     * Tries the sandbox that {@link #runsPrograms} needs.
     *
     * @throws GraderException saying how to get one, if none works here
     */
    public static void requireSandbox() {
        Sandbox.confined();
    }

    /** The JSON Schema of an exercise file. */
    public static String schema() {
        try (InputStream in = Exercise.class.getResourceAsStream("/dev/grader/exercises/exercise.schema.json")) {
            return new String(requireNonNull(in).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An unknown kind explains its unknown keys, and a misspelt key explains a missing one: hence this order. */
    private static ExerciseKind kindOf(YamlMapping entries) {
        List<String> names = ExerciseKinds.ALL.stream().map(ExerciseKind::name).toList();
        Optional<ExerciseKind> kind = entries.find("kind").map(entry -> ExerciseKinds.named(entry.oneOf(names)));
        Set<String> keys = new LinkedHashSet<>(KEYS);
        kind.map(List::of).orElse(ExerciseKinds.ALL).forEach(possible -> keys.addAll(possible.keys()));
        entries.only(
                keys,
                kind.map(known -> "an exercise of the kind " + known.name()).orElse("an exercise"));
        entries.require("kind");
        return kind.orElseThrow();
    }

    /** Blank lines go in front, so that a fault in a YAML block has the line that it has in the file. */
    private static Semantics ownRules(YamlEntry rules, RuleFileResolver resolver) {
        try {
            return new Semantics(
                    SystemLoader.text(rules.file(), "\n".repeat(rules.line()) + rules.notation(), resolver));
        } catch (RuleFileException exception) {
            throw new GraderException(exception.place() + ": 'rules': " + exception.reason(), exception);
        }
    }

    private static Semantics bundledOrBeside(Path exercise, String system) {
        if (Semantics.bundledNames().contains(system)) {
            return Semantics.bundled(system);
        }
        Path file = exercise.resolveSibling(system);
        // What is neither a file nor spelt like one is a misspelt name, and gets the nearest right one.
        return Files.isRegularFile(file) || system.contains(".") ? Semantics.load(file) : Semantics.bundled(system);
    }

    private static String stem(String name) {
        return name.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.(ya?ml|json)$", "");
    }

    public String id() {
        return id;
    }

    /** What is to be handed in, such as {@code derivation} or {@code trace}. */
    public String kind() {
        return kind.name();
    }

    /** Returns true if students are graded on a test suite, which {@link Task#suite} lists. */
    public boolean hasSuite() {
        return kind.hasSuite();
    }

    /** The title, or the id if there is none. */
    public String title() {
        return title;
    }

    /** The instructor's words, in Markdown. */
    public Optional<String> prompt() {
        return prompt;
    }

    /** What a score of 1 is worth; 1 unless the file says otherwise. */
    public BigDecimal points() {
        return points;
    }

    /** Whether students may see it; true unless the file says otherwise. */
    public boolean released() {
        return released;
    }

    /** How much a report tells: {@code verdict}, {@code where}, {@code why} or {@code correction}. */
    public String feedback() {
        return feedback.toString();
    }

    /** The official rules, whole. What a student may see of them is {@link Task#rules}. */
    public Semantics semantics() {
        return semantics;
    }

    /** Whether each student has a task of their own. */
    public boolean varies() {
        return problems.varies();
    }

    /** Whether grading runs the student's own program, and with it the commands that the exercise's author wrote. */
    public boolean runsPrograms() {
        return problems.runsPrograms();
    }

    /** For an interpreter exercise, what its suite covers and exposes, in words; for any other kind, nothing. */
    public List<String> strength() {
        return ExceptionTranslator.call(problems::strength);
    }

    /** This student's task. Anyone who has the file can work it out. */
    public Task task(String student) {
        return task(student, "");
    }

    /** This student's task, which no one can work out without the secret. */
    public Task task(String student, String secret) {
        return restore(ExceptionTranslator.call(() -> problems.draw(varies() ? seed(student, secret) : 0)));
    }

    /** The task that had this {@link Task#variant}, whatever a later release would draw for its student. */
    public Task restore(String variant) {
        return new Task(problems.pose(variant), variant, feedback, runsPrograms());
    }

    /** Whether a variant of an earlier version of this exercise still fits its description. */
    public boolean keeps(String variant) {
        return problems.keeps(variant);
    }

    /**
     * Solves the exercise, and draws the variants of a class of 300. This can take seconds.
     *
     * @return the warnings, each with its file and line
     * @throws GraderException if it cannot be answered, with the reason
     */
    public List<String> lint() {
        List<String> warnings = new ArrayList<>(ExceptionTranslator.call(problems::lint));
        // Rules that stand in the file are linted nowhere else. Their faults may be the exercise's very point.
        for (LintFinding found : rules.key().equals("rules") ? semantics.lint() : List.<LintFinding>of()) {
            if (found.severity() != Severity.NOTE) {
                warnings.add(found.place() + ": " + found.message());
            }
        }
        return List.copyOf(warnings);
    }

    /**
     * Loads and lints an exercise file, like {@link #lint()}, but returns an error in the file as a finding.
     *
     * @throws GraderException if the file cannot be read
     */
    public static List<LintFinding> lint(Path file) {
        try {
            return load(file).lint().stream()
                    .map(warning -> finding(Severity.WARNING, file.toString(), warning))
                    .toList();
        } catch (GraderException error) {
            if (error.getCause() instanceof IOException) {
                throw error;
            }
            return List.of(finding(Severity.ERROR, file.toString(), String.valueOf(error.getMessage())));
        }
    }

    /** Splits off the place, such as {@code a.yaml:3: }, with which most messages start. */
    private static LintFinding finding(Severity severity, String file, String message) {
        int end = message.indexOf(": ", message.startsWith(file) ? file.length() : 0);
        boolean hasPlace = end > 0 && (message.startsWith(file) || message.lastIndexOf(' ', end) < 0);
        return hasPlace
                ? new LintFinding(severity, message.substring(0, end), message.substring(end + 2))
                : new LintFinding(severity, file, message);
    }

    /**
     * Writes one of this exercise's reports as the {@code results.json} of a Gradescope autograder.
     *
     * @param file the name by which the report refers to the submission
     * @throws GraderException if the target cannot be written
     */
    public void writeGradescopeResults(Report report, String file, Path target) {
        GradescopeResults.write(target, gradeItem(), report, file);
    }

    GradeItem gradeItem() {
        return new GradeItem(id, title, points);
    }

    private long seed(String student, String secret) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(("variant " + secret).getBytes(UTF_8), mac.getAlgorithm()));
            return ByteBuffer.wrap(mac.doFinal((id + "\0" + student).getBytes(UTF_8)))
                    .getLong();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java platform has HmacSHA256", e);
        }
    }
}
