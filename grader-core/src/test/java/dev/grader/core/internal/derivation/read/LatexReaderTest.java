package dev.grader.core.internal.derivation.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LatexReaderTest {
    /** In these tests, / stands for a backslash; ONE, TWO and SUM are judgments. */
    private static ReadOutcome calc(String text) {
        return ReadOutcome.of("calc", tex(text));
    }

    private static String tex(String text) {
        return text.replace("ONE", "1 /Downarrow 1")
                .replace("TWO", "2 /Downarrow 2")
                .replace("SUM", "+/;1/;2 /Downarrow 3")
                .replace('/', '\\')
                .replace('÷', '/');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/AxiomC{}/RightLabel{Num}/UnaryInfC{$ONE$} /AxiomC{}/LeftLabel{(Num)}/UnaryInfC{$TWO$} /RightLabel{/scriptsize Add}/BinaryInfC{$SUM$}/DisplayProof",
                "/AXC{}/RL{Num}/UIC{$ONE$} /Axiom$ $/RL{Num}/UnaryInf$2 /fCenter/Downarrow 2$ /BIC{$SUM$}/DP /quad (Add)",
                "/begin{prooftree}[center=false] /infer0[Num]{ONE} /infer[left label=Num]0{2 &/Downarrow 2} /infer{2}[Add]{SUM} /end{prooftree}",
                "/inferrule*[Right=Add, width=3in]{/inferrule*[left=Num]{ }{ONE} //// /inferrule[Num]{/ }{TWO}}{SUM}",
                "/usepackage{mathpartir} $/infer[Add]{/infer[Num]{}{ONE} /and /infer[Num]{}{TWO}}{SUM}$",
                "/infer[/textsc{Add}]{SUM}{/infer[Num]{ONE}{} & /infer[(/text{Num})]{TWO}{}}",
                "/inference[Add]{/inference{}{ONE}[Num] & /inference[Num]{}{TWO}}{SUM}",
                "$$/dfrac{/dfrac{}{ONE}/,/text{Num} /quad /dfrac{}{TWO}/,/text{Num}}{SUM}/,/text{Add}.$$",
                "/[ /frac{/frac{}{ONE}/quad(Num)/quad /frac{}{TWO}/quad(Num)}{SUM} /tag{Add} /]",
                "So: $/text{Add} /frac{/text{Num}/;/frac{}{ONE}/;/text{Num}/;/overline{TWO}}{SUM}$",
                "$/frac{/begin{array}{cc} /frac{}{ONE} Num & Num /frac{}{TWO} //[2pt] /end{array}}{SUM}$ (Add)",
                "/begin{align*} {{/over ONE} /mathrm{Num} /hspace{1em} {/over TWO} /mathrm{Num} /over SUM} && [Add] /end{align*}",
                "/scalebox{0.8}{$/displaystyle/frac{/color{red}/frac{}{ONE}{/tiny Num}% first}\n/qquad/frac{}{TWO}{/tiny Num}}{SUM}/textsf{Add}$}",
                "/newcommand{/r}[3][Num]{/dfrac{#2}{#3}/;/textsc{#1}} $/r[Add]{/r{}{ONE}/quad/r{}{TWO}}{SUM}$",
                "/def/ax#1;{/AxiomC{}/RightLabel{Num}/UnaryInfC{$#1 /Downarrow #1$}} /let/two/BinaryInfC /ax1;/ax2;/RightLabel{Add}/two{$SUM$}",
                "/newenvironment{tree}{/hbox/bgroup}{/DisplayProof/egroup} /NewDocumentCommand/n{m}{/AxiomC{}/RL{Num}/UIC{#1}} /begin{tree}/n{ONE}/n{TWO}/RL{Add}/BIC{SUM}/end{tree}",
                "/def/make#1{/def#1##1{/infer[Num]{##1 /Downarrow ##1}{}}} /make/n /infer[Add]{SUM}{/n1 & /n2}",
                "/def/v{3} {/def/v{4}} /providecommand{/v}{5} /iffalse /def/v{6} /fi /infer[Add]{+~1~2/Downarrow/v}{/infer[Num]{ONE}{} & /infer[Num]{TWO}{}}",
                "/[/frac{/mathcal{D}_1 /quad /frac{/Pi}{TWO}}{SUM}Add/] where $/mathcal{D}_1 = /frac{}{ONE}Num$ and /[/Pi: /frac{}{TWO}Num/]",
            })
    void readsEachPackageAndTheAuthorsMacros(String text) {
        calc(text).isValid("Add(Num Num)");
    }

    @ParameterizedTest
    @ValueSource(strings = {" & ", " // ", " /quad ", "/ ", "~", "/;/;", ",/ ", " /hspace*{2em} ", " /kern 10pt ", " "})
    void partsPremisesAt(String gap) {
        calc("/frac{7 /Downarrow 7" + gap + "TWO" + gap + "2 /not= 0}{÷~7~2 /Downarrow 3}")
                .isValid("_(_ _ c)");
    }

    @Test
    void partsAtWiderGapsFirstAndNeverGuesses() {
        assertThat(calc("/frac{ONE /quad SUM}{+~1~+~1~2 /Downarrow 4}").findings())
                .containsExactly("1:28 not-an-axiom");
        calc("/frac{ONE /; SUM}{+~1~+~1~2 /Downarrow 4}").isUnreadable("1:31 syntax", "two ways");
        calc("/frac{/frac{}{ONE}/;Num/;/frac{}{TWO}}{SUM}").isUnreadable("1:32 syntax", "Set it closer");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "imp # /left/langle x_{1}, /{x_1 /mapsto -3/} /right/rangle /Downarrow _{/mathrm{e}} {-}3",
                "imp # /langle/textbf{skip}, /{ok := /mathsf{true}/}/rangle/Downarrow/lbrace ok /coloneqq /text{true} /rbrace",
                "uae # /mathsf{pred}/,/mathsf{0} /longrightarrow 0",
                "uae # /mathtt{if}/mathtt{true}/mathtt{then}0/ /mathtt{else}/,0 /to 0",
                "uae # 0 /to^/ast 0",
                "uae # 0 /xrightarrow{*} 0",
                "uae # 0 /overset{*}{/to} 0",
                "lambda # (/lambda x^/prime. x') (/lambda y.y) /rightarrow /lambda y.y",
                "stlc # /emptyset /vdash /mathtt{true} /colon /mathtt{Bool}",
                "for # (/verb|Var \"x\"|, /{/}) /Downarrow_e (/texttt{Rfail}, /{/})",
                "copl/EvalML1 # 1 /text{ plus } 2 /text{ is } 3",
            })
    void readsSymbolsAndIgnoresFonts(String system, String axiom) {
        ReadOutcome.of(system, tex("$/overline{" + axiom + "}$")).isValid("_");
    }

    @Test
    void readsSideConditionsBesideABar() {
        calc("/frac{7 /Downarrow 7 /quad TWO}{÷~7~2 /Downarrow 3}/ /text{Div} /quad /text{if } 2 /neq 0")
                .isValid("Div(_ _ c)");
        calc("/hypo{7 /Downarrow 7} /hypo{TWO} /infer2[Div ($2 /neq 0$)]{÷~7~2 /Downarrow 3}")
                .isValid("Div(_ _ c)");
        assertThat(calc("/frac{7 /Downarrow 7 /quad TWO}{÷~7~2 /Downarrow 3}/ 7 /neq 0")
                        .findings())
                .containsExactly("1:44 side-condition");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/frac{/frac{/vdots}{ONE} /quad TWO}{SUM}",
                "/infer{SUM}{/infer*{ONE}{} & TWO}",
                "/infer{SUM}{/deduce{ONE}{/vdots} & TWO}",
                "/hypo{} /ellipsis{}{ONE} /hypo{TWO} /infer2{SUM}",
                "/AxiomC{$/vdots$} /noLine /UnaryInfC{$ONE$} /AxiomC{$TWO$} /BinaryInfC{$SUM$}",
            })
    void readsHoles(String text) {
        assertThat(calc(text).shape()).isEqualTo("_(? _)");
    }

    @Test
    void takesAGreekLetterThatTheTextDefines() {
        ReadOutcome.of(
                        "imp",
                        tex(
                                "/[/frac{}{/langle x, /sigma_1/rangle /Downarrow_e 3}/] where $/sigma = /{/}$ and $/sigma_1 = /sigma[x := 3]$."))
                .isValid("_");
    }

    @Test
    void picksATreeOfADocumentByTheGoal() {
        String text = tex("""
                /documentclass{article}
                /newcommand{/unused}{/frac{}{9 /Downarrow 8}}
                /begin{document}
                Half is $/frac{1}{2}$, or $/frac12$. % /frac{}{5 /Downarrow 6}
                /begin{verbatim} /frac{ /end{verbatim}
                /[ /frac{}{ONE} /quad/text{and}/quad /frac{}{2 /Downarrow 3} /]
                /end{document}
                /frac{}{4 /Downarrow 5}
                """);
        assertThat(ReadOutcome.of("calc", text).shape()).isEqualTo("_; _");
        assertThat(ReadOutcome.of("calc", text).findings()).containsExactly("6:57 wrong-result");
        ReadOutcome.of("calc", text, "1 ⇓ ?").isValid("_");
    }

    @Test
    void pointsAtWhereAStepIsWritten() {
        String macros = "/def/ev#1#2{/langle#1,/{/}/rangle/Downarrow_e#2}\n/def/leaf{/frac{}{/ev{1}{2}}}\n";
        assertThat(ReadOutcome.of("imp", tex(macros + "$/frac{/leaf /quad\n  /ev{3}{4}}{/ev{1+3}{6}}$"))
                        .findings())
                .containsExactly("2:19 wrong-result", "4:3 wrong-result");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            value = {
                "/input{macros} /frac{}{1 /evals 1}       @ 1:26 syntax @ no other file is read",
                "/frac{}{1 /not/Downarrow 1}              @ 1:15 syntax @ may change what this says",
                "/frac{}{ONE                              @ 1:8 syntax  @ never closed",
                "/frac{}{1 /Downarrow /frac{2}{2}}        @ 1:22 syntax @ division",
                "/AxiomC{$ONE$} /BinaryInfC{$SUM$}        @ 1:27 syntax @ takes 2 premises, but finds 1",
                "/hypo{ONE} /hypo{TWO} /infer1{SUM}       @ 1:7 syntax  @ more than one root",
                "/begin{document} ONE /end{document}      @ 1:1 syntax  @ has none",
                "$D = /frac{D}{ONE}$ $E = /frac{}{TWO}$   @ 1:6 syntax  @ its own premises",
                "/def/a{/a} /frac{}{/a}                   @ 1:20 limit  @ without end",
                "/def/a{x/a/a} /frac{}{/a}                @ 1:23 limit  @ without end",
                "/def/a#1{/a{#1#1}} /frac{}{/a x}         @ 1:28 limit  @ without end",
                "/newenvironment{e}{/begin{e}}{} /begin{e} @ 1:33 limit @ without end",
            })
    void refuses(String text, String finding, String words) {
        calc(text).isUnreadable(finding, words);
    }

    @Test
    void refusesMacrosThatDoubleEightyTimes() {
        calc("/def/d#1{#1#1}" + "/d{".repeat(80) + " x" + "}".repeat(80)).isUnreadable("1:252 limit", "limit");
    }

    @Test
    void readsMacrosNestedFortyThousandDeep() {
        int depth = 40_000;
        String text =
                "/def/j{0 /to^* 0} /def/r#1{/frac{/j /quad #1}{/j}}" + "/r{".repeat(depth) + "/j" + "}".repeat(depth);
        ReadOutcome read = ReadOutcome.of("uae", tex(text));
        assertThat(read.verdict()).as(read::messages).isEqualTo(Verdict.VALID);
        assertThat(read.report().steps()).isEqualTo(2 * depth + 1);
    }
}
