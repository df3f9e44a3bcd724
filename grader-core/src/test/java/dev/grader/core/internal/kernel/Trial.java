package dev.grader.core.internal.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Systems;
import dev.grader.core.Verdict;
import dev.grader.core.internal.check.Checker;
import dev.grader.core.internal.check.Judged;
import dev.grader.core.internal.check.Parsed;
import dev.grader.core.internal.rules.RuleSystem;
import dev.grader.core.internal.text.Phrase;

/**
 * Puts derivations before the kernel, with no explaining or scoring. Each trial loads its system anew, so that under
 * mutation testing no mutant is killed by what an earlier one left behind.
 */
record Trial(RuleSystem system) {
    static Trial of(String rules) {
        return new Trial(Systems.of(rules));
    }

    Judged judge(String text, String goal) {
        Parsed parsed = new Checker(system).read(text.getBytes(UTF_8), null);
        assertThat(parsed.unreadable()).as(text).isNull();
        Workspace work = parsed.work();
        return new Judged(
                work, parsed.roots().get(0), goal == null ? null : work.parser().goal(Phrase.of(goal)));
    }

    /** Every step is right. Holes stand for the premises. */
    Trial accepts(String... texts) {
        for (String text : texts) {
            assertThat(judge(whole(text), null).verdict()).as(text).isIn(Verdict.VALID, Verdict.INCOMPLETE);
        }
        return this;
    }

    /** The root can be read, and it alone is wrong. */
    Trial refuses(String... texts) {
        for (String text : texts) {
            Judged judged = judge(whole(text), null);
            assertThat(judged.refused).as(text).containsExactly(judged.root);
            assertThat(judged.verdict()).as(text).isEqualTo(Verdict.INVALID);
        }
        return this;
    }

    private static String whole(String text) {
        return text.contains(" by ") ? text : text + " by _ {}";
    }
}
