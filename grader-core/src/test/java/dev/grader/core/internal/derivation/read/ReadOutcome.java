package dev.grader.core.internal.derivation.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Finding;
import dev.grader.core.Report;
import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.derivation.check.ParsedSubmission;
import dev.grader.core.internal.derivation.read.common.WhitespaceSkipper;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.derivation.write.OutputFormat;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.loader.RuleFileResolver;
import dev.grader.core.internal.language.loader.SystemLoader;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.TextDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What a text was read as, in forms that a test can state briefly. */
public record ReadOutcome(RuleSystem system, List<Step> roots, Map<Step, String> stepErrors, Report report) {
    private static final Map<String, RuleSystem> LOADED = new ConcurrentHashMap<>();

    public static RuleSystem system(String name) {
        return LOADED.computeIfAbsent(name, key -> SystemLoader.named(key, RuleFileResolver.bundled()));
    }

    public static ReadOutcome of(String system, String text) {
        return of(system(system), text.getBytes(UTF_8), null);
    }

    public static ReadOutcome of(String system, String text, String goal) {
        return of(system(system), text.getBytes(UTF_8), goal);
    }

    public static ReadOutcome of(RuleSystem system, byte[] file, String goal) {
        DerivationChecker checker = new DerivationChecker(system);
        ParsedSubmission parsed = checker.readWithGoal(file, goal);
        Map<Step, String> stepErrors = new HashMap<>();
        return new ReadOutcome(system, parsed.roots(), stepErrors, checker.check(parsed, Set.of(), stepErrors));
    }

    /** Whether a file goes to this format's reader, or is refused before it gets to any. */
    public static boolean mayBeIn(OutputFormat format, RuleSystem system, byte[] file) {
        try {
            byte[] text = TextDecoder.notation(file).bytes();
            return InputFormat.of(text, new WhitespaceSkipper(text, system.grammar()), system)
                    .name()
                    .equals(format.name());
        } catch (InputException exception) {
            return true;
        }
    }

    public Verdict verdict() {
        return report.verdict();
    }

    /** Each finding as {@code line:column code}. */
    public List<String> findings() {
        return report.findings().stream()
                .map(finding -> finding.line() + ":" + finding.column() + " " + finding.code())
                .toList();
    }

    public String messages() {
        StringBuilder all = new StringBuilder();
        for (Finding finding : report.findings()) {
            all.append(finding.line() + ":" + finding.column())
                    .append(finding.message())
                    .append('\n');
        }
        return all.toString();
    }

    public String as(OutputFormat format) {
        assertThat(roots).as(this::messages).isNotEmpty();
        StringBuilder out = new StringBuilder();
        roots.forEach(root -> format.write(root, system, system.printer(), stepErrors, out::append));
        return out.toString();
    }

    /** The rules alone, as in {@code Div(Num _ c)}: c is a side condition, and ? a hole. */
    public String shape() {
        assertThat(roots).as(this::messages).isNotEmpty();
        return String.join("; ", roots.stream().map(ReadOutcome::shape).toList());
    }

    private static String shape(Step step) {
        List<String> above = new ArrayList<>();
        for (int i = 0; i < step.width(); i++) {
            above.add(shape(step.above(i)));
        }
        String name = switch (step.kind()) {
            case CONDITION -> "c";
            case HOLE -> "?";
            case RULE -> step.rule() == null ? "_" : step.rule();
        };
        return above.isEmpty() ? name : name + "(" + String.join(" ", above) + ")";
    }

    public void isValid(String shape) {
        assertThat(shape()).isEqualTo(shape);
        assertThat(findings()).as(this::messages).isEmpty();
    }

    public void isUnreadable(String finding, String words) {
        assertThat(findings()).as(this::messages).containsExactly(finding);
        assertThat(verdict()).isEqualTo(Verdict.UNREADABLE);
        assertThat(messages()).contains(words);
    }
}
