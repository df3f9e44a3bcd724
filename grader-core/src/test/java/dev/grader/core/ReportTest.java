package dev.grader.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final Semantics CALC = Semantics.bundled("calc");

    @Test
    void jsonHasTheContractsKeys() {
        Report report = CALC.check("/ 1 0 ⇓ 0 by Div {\n  1 ⇓ 1 by Num {}; 0 ⇓ 0 by Num {} }");

        assertThat(report.toJson("a \"b\".drv"))
                .startsWith("{\"file\": \"a \\\"b\\\".drv\", \"verdict\": \"invalid\", \"score\": 0.")
                .contains("\"conclusion\": \"/ 1 0 ⇓ 0\", \"steps\": 3, \"findings\": [{\"severity\": \"error\","
                        + " \"code\": \"side-condition\", \"path\": [], \"line\": 1, \"column\": 1, \"rule\": \"Div\","
                        + " \"message\": \"Div needs n_r ≠ 0, but here n_r is 0.");
    }

    @Test
    void textShowsThePlaceAndTheRule() {
        Report report = CALC.check("/ 1 - 2 2 ⇓ 0 by Div { 1 ⇓ 1 ?; - 2 2 ⇓ 0 ? }");

        assertThat(report.toText("answer.drv", false))
                .startsWith("answer.drv:1:1: error: Div needs n_r ≠ 0, but here n_r is 0.")
                .contains("""
                          1 | / 1 - 2 2 ⇓ 0 by Div { 1 ⇓ 1 ?; - 2 2 ⇓ 0 ? }
                            |     ^^^^^ this evaluates to 0
                          The rule:  l ⇓ n_l    r ⇓ n_r    n_r ≠ 0
                                     ----------------------------- Div
                                           / l r ⇓ n_l / n_r
                        """)
                .doesNotContain("\u001b");
        assertThat(report.toText("answer.drv", true)).contains("\u001b[1;31merror: ");
    }

    @Test
    void aStudentsControlCharactersNeverReachTheTerminal() {
        assertThat(CALC.check("1 => 1 by \u001b[2J\u0007 {}").toText("a", false))
                .doesNotContain("\u001b", "\u0007");
    }

    @Test
    void columnsCountCharacters() {
        Finding finding = CALC.check("+ 1 2 ⇓ 3 by Add { 1 ⇓ 1 by Num {};\r\n 2 ⇓ 2 by Num { 2 ⇓ 2 ? } }")
                .findings()
                .get(1);

        assertThat(finding.line()).isEqualTo(2);
        assertThat(finding.column()).isEqualTo(17);
    }

    @Test
    void listsTwoHundredFindingsAndKeepsTheErrors() {
        Report report = CALC.check("1 => 1 ?;\n".repeat(300) + "1 => 2 by Num {}");

        assertThat(report.truncated()).isTrue();
        assertThat(report.toJson()).endsWith("\"truncated\": true}");
        assertThat(report.findings()).hasSize(200).last().matches(Finding::isError);
        assertThat(report.verdict()).isEqualTo(Verdict.INVALID);
    }

    @Test
    void scoresNothingForAnotherGoalOrABareHole() {
        assertThat(CALC.check("1 => 1 by Num {}", "2 => ?").score()).isZero();
        assertThat(CALC.check("+ 1 2 => 3 ?", "+ 1 2 => ?").score()).isZero();
        assertThat(CALC.check("+ 1 2 => 4 by Add { 1 => 1 by Num {}; 2 => 2 by Num {} }", "+ 1 2 => 3")
                        .score())
                .isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void halfASurrogatePairIsNoHole() {
        assertThat(CALC.check("1 => 1 \uD800").verdict()).isEqualTo(Verdict.UNREADABLE);
    }

    @Test
    void aGoalThatCannotBeReadIsThrownToTheCaller() {
        assertThatThrownBy(() -> CALC.check("1 => 1 by Num {}", "+ 1 => ?"))
                .isInstanceOf(GraderException.class)
                .hasMessageContaining("column 5");
        assertThatThrownBy(() -> CALC.validateGoal("? => 1")).hasMessageContaining("only for a result");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"conclusion": "1 => 1", "premisses": []}                   | 26 | Did you mean premises?
            {"conclusion": "1 => 1", "conclusion": "2 => 2"}            | 26 | twice
            {"conclusion": 1}                                           | 16 | Expected a string
            {"rule": "Num"}                                             | 1  | Expected a "conclusion"
            {"conclusion": "1 \\u21d3 x"}                               | 26 | found `x`
            {"conclusion": "1 => 1", "premises": [1]}                   | 39 | Expected a step
            {"conclusion": "1 => 1", "premises": [{"defs": {}}]}        | 40 | Only the root
            {"condition": "1 != 0"}                                     | 1  | among a step's premises
            {"conclusion": "1 => 1"} {}                                 | 26 | nothing more
            {"conclusion": "1 => 1"                                     | 24 | not well-formed JSON
            """)
    void refusesMalformedJsonAtItsPlace(String json, int column, String words) {
        Report report = CALC.check(json);

        assertThat(report.verdict()).isEqualTo(Verdict.UNREADABLE);
        assertThat(report.findings().get(0).message()).contains(words);
        assertThat(report.findings().get(0).column()).isEqualTo(column);
    }

    @Test
    void jsonDefinitionsMayComeLast() {
        String json = "{\"conclusion\": \"a => 7\", \"defs\": {\"b\": \"7\", \"a\": \"b\"}}";

        assertThat(CALC.check(json).verdict()).isEqualTo(Verdict.VALID);
    }
}
