package dev.grader.core.internal.derivation.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Systems;
import dev.grader.core.Verdict;
import dev.grader.core.internal.language.RuleSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A reader keeps whatever can change a judgment, or refuses it by name. In the LaTeX here, / stands for a backslash. */
class KeptMeaningTest {
    /** Each term is equal to itself only, so anything that is dropped on one side makes a false step valid. */
    private static final RuleSystem SAME = Systems.of("""
        syntax
          n : integer
          x : name
          t ::= n | x | "ℕ" | "N" | "ē" | "e" | "𝟙" | t t | t ^ t | t + t | - t | t ; | ` x
        precedence
          left t ;
          left t + t
          left t t
          right - t
          left t ^ t
        judgment t → t'    input t
        judgment t ↛ t'    input t, t'

        ----- Same
        t → t

        ----- Never
        n ↛ x
        """);

    private static final RuleSystem TRANSITIONS = Systems.of("""
        syntax
          c : name
          p ::= nil | c ! p
        judgment p --c--> p'    input p

        -------------- Send
        c ! p --c--> p
        """);

    private static ReadOutcome read(RuleSystem system, String text) {
        return ReadOutcome.of(system, text.getBytes(UTF_8), null);
    }

    private static ReadOutcome latex(String text) {
        return read(SAME, text.replace('/', '\\'));
    }

    private static ReadOutcome axiom(String judgment) {
        return latex("$/frac{}{" + judgment + "}$");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "/overline{y} /to y # /overline",
                "/overline y /to y # /overline",
                "/bar{y} /to y # /bar",
                "/hat y /to y # /hat",
                "/widetilde{y} /to y # /widetilde",
                "/vec{y} /to y # /vec",
                "/dot{y} /to y # /dot",
                "/underline{7} /to 7 # /underline",
                "/mathcal{N} /to N # /mathcal",
                "{/cal Y} /to Y # /cal",
                "/mathbb{Y} /to Y # /mathbb",
                "/mathfrak{y} /to y # /mathfrak",
                "/cancel{y} /to y # /cancel",
                "y /to /sout{y} # /sout",
                "y /not/Downarrow y # /not",
                "y /to y /not # /not",
                "/overset{1}{2} /to 21 # /overset",
                "y/;z /stackrel{y}{/to} z # /stackrel",
                "y/;z /xrightarrow{y} z # /xrightarrow",
                "y /xrightarrow[z]{} y # /xrightarrow[",
                "y /set{z} /to y # /set",
                "/rotatebox{180}{6} /to 6 # /rotatebox",
                "/scalebox{-1}{6} /to 6 # /scalebox",
                "y /rule{1em}{1pt} /to y # /rule",
                "/begin{vmatrix} -7 /end{vmatrix} /to -7 # /begin{vmatrix}",
                "2^{1+2} /to 2^1+2 # ^{",
                "y_{1+2} /to y_1+2 # _{",
                "y /grave{z} /to y # /grave"
            })
    void refusesByNameAndPlace(String judgment, String command) {
        ReadOutcome read = axiom(judgment);
        assertThat(read.verdict()).isEqualTo(Verdict.UNREADABLE);
        assertThat(read.messages()).contains("`" + command.replace('/', '\\'));
        assertThat(read.report().findings().get(0).column()).isGreaterThan("$/frac{}{".length());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/mathbb{N} /to N",
                "/bar{e} /to e",
                "/overline{e} /to e",
                "𝟙 /to 1",
                "10_2 /to 102",
                "y1_2 /to y12",
                "1 /to_1",
                "y /hyperref[a]{z} /to y",
                "y /to y /over 2",
                "y; /to y",
                "y /to y;",
                "y /not/to y",
                "y^/prime /to y",
                "/begin{aligned}[y] y /to y/end{aligned}",
                "//[y] y /to y"
            })
    void neverReadsOneTermAsAnother(String judgment) {
        assertThat(axiom(judgment).verdict()).isNotEqualTo(Verdict.VALID);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/mathbb{N} /to ℕ",
                "/bar{e} /to ē",
                "/overline{/mathtt{e}} /to /bar e",
                "/mathbb 1 /to 𝟙",
                "7 /not/to y",
                "2^{(1+2)} /to 2^(1+2)",
                "y; /to y;",
                "y_{12} /to y12",
                "/boxed{/textcolor{red}{/mathbf{y}}} /to /phantom{z} y /rule{0pt}{2ex}",
                "y /xrightarrow{} /scalebox{2}{y}",
                "/begin{aligned}[t] y &/to //[-.5/baselineskip] y /end{aligned}",
                "/overline{y /to y}"
            })
    void keepsTheSystemsOwnSymbolsAndIgnoresLooks(String judgment) {
        axiom(judgment).isValid("_");
    }

    @Test
    void readsALabelledArrowAsTheSystemsTransition() {
        read(TRANSITIONS, "$\\overline{k ! nil \\xrightarrow{k} nil}$").isValid("_");
        read(TRANSITIONS, "$\\overline{k ! nil \\overset{k}{\\longrightarrow} nil}$")
                .isValid("_");
        assertThat(read(TRANSITIONS, "$\\overline{k ! nil \\xrightarrow{j} nil}$")
                        .verdict())
                .isEqualTo(Verdict.INVALID);
        assertThat(read(TRANSITIONS, "$\\overline{k ! nil \\xrightarrow{\\overline{k}} nil}$")
                        .messages())
                .contains("`\\overline`");
    }

    @Test
    void looksAtDecorationsOnlyWhereTheyTouchATree() {
        latex("/underline{Answer} for $/hat{y} /in /mathbb{Z}$: /rotatebox{90}{$/frac{}{y /to y}$}")
                .isValid("_");
        assertThat(latex("$/cancel{/frac{}{y /to y}}$").messages()).contains("`\\cancel`");
        assertThat(latex("/hypo[template=$/neg/inserttext$]{y /to y}").messages())
                .contains("`template`");
        assertThat(latex("$/sigma = /bar{7}$ $/frac{}{/sigma /to 7}$").verdict())
                .isNotEqualTo(Verdict.VALID);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(1) y → y;   Same",
                "----- Same\ny → y;",
                "| 1 | y → `y | Same |",
                "1\u20622 → 12 by Same {}",
                "y\u0336 → y by Same {}",
                "7\u0305 → 7 by Same {}",
                "```y→z\ny → y by Same {}\n```"
            })
    void theOtherReadersDropNoSymbolEither(String text) {
        assertThat(read(SAME, text).verdict()).isNotEqualTo(Verdict.VALID);
    }
}
