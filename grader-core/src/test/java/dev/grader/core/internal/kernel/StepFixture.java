package dev.grader.core.internal.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Systems;
import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.check.DerivationChecker;
import dev.grader.core.internal.derivation.check.ParsedSubmission;
import dev.grader.core.internal.derivation.check.StepVerdicts;
import dev.grader.core.internal.language.CheckContext;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.text.TermText;

/**
 * Puts derivations before the kernel, with no explaining or scoring. Each trial loads its system anew, so that under
 * mutation testing no mutant is killed by what an earlier one left behind.
 */
record StepFixture(RuleSystem system) {
    static StepFixture of(String rules) {
        return new StepFixture(Systems.of(rules));
    }

    StepVerdicts judge(String text, String goal) {
        ParsedSubmission parsed = new DerivationChecker(system).read(text.getBytes(UTF_8), null);
        assertThat(parsed.unreadable()).as(text).isNull();
        CheckContext work = parsed.context();
        return new StepVerdicts(
                work, parsed.roots().get(0), goal == null ? null : work.parser().goal(TermText.of(goal)));
    }

    /** Every step is right. Holes stand for the premises. */
    StepFixture accepts(String... texts) {
        for (String text : texts) {
            assertThat(judge(whole(text), null).verdict()).as(text).isIn(Verdict.VALID, Verdict.INCOMPLETE);
        }
        return this;
    }

    /** The root can be read, and it alone is wrong. */
    StepFixture refuses(String... texts) {
        for (String text : texts) {
            StepVerdicts verdicts = judge(whole(text), null);
            assertThat(verdicts.refused).as(text).containsExactly(verdicts.root);
            assertThat(verdicts.verdict()).as(text).isEqualTo(Verdict.INVALID);
        }
        return this;
    }

    private static String whole(String text) {
        return text.contains(" by ") ? text : text + " by _ {}";
    }
}
