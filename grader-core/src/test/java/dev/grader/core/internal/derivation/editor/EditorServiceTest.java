package dev.grader.core.internal.derivation.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.grader.core.Exercise;
import dev.grader.core.GraderException;
import dev.grader.core.Internals;
import dev.grader.core.Semantics;
import dev.grader.core.Task;
import dev.grader.core.Verdict;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EditorServiceTest {
    private static EditorService editor(String system) {
        return Internals.editor(Semantics.bundled(system));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    @Test
    void aRuleGivesHolesAndNoResultAndTheRestOfTheTextStays() {
        String text = "// mine\n/ 7 + 1 1 => ? ?  // the goal\n";
        String applied = editor("calc").apply(bytes(text), 0, "Div");

        assertThat(applied)
                .isEqualTo("// mine\n/ 7 + 1 1 => ? by Div {\n  7 => ? ?;\n  + 1 1 => ? ?\n}  // the goal\n");
        assertThat(editor("calc").clear(bytes(applied), 0)).isEqualTo(text);
        assertThatThrownBy(() -> editor("calc").apply(bytes(text), 0, "Add")).hasMessageContaining("not of that form");
        assertThatThrownBy(() -> editor("calc").apply(bytes(text), 1, "Div")).hasMessageContaining("no step 1");
    }

    @Test
    void theDrawingComputesNothingAndKnowsASideConditionFromAnOpenPremise() {
        TreeView view = editor("calc").view(bytes("/ 7 2 => 1 + 2 by Div { 2 != 0; 7 => ? ?; 2 => 2 ? }"));

        assertThat(view.steps())
                .extracting(step -> step.kind() + " " + step.shown())
                .containsExactly("rule / 7 2 => 1 + 2", "condition 2 != 0", "hole 7 ⇓ ?", "hole 2 ⇓ 2");
        assertThat(view.open()).isEqualTo(1);
        assertThat(editor("calc").view(bytes("7 =>\n ) by Num {}")).fault().line())
                .isEqualTo(2);
    }

    @Test
    void anotherFormatIsEditedAsText() {
        assertThat(editor("calc").apply(bytes("{\"conclusion\": \"7 => 7\", \"hole\": true}"), 0, "Num"))
                .isEqualTo("7 => 7 by Num {}\n");
    }

    static Stream<String> derivations() {
        return BundledFiles.course().entrySet().stream()
                .filter(file -> file.getValue().contains("kind: derivation")
                        && !file.getValue().contains("side-conditions"))
                .map(Map.Entry::getKey);
    }

    /** Picks the model answer's rules, and writes a judgment only where it is still open. */
    @ParameterizedTest
    @MethodSource("derivations")
    void theCoursesDerivationsCanBeBuiltOnTheTree(String id) {
        Task task = Exercise.parse(id, bytes(BundledFiles.course().get(id))).task("s1");
        EditorService editor = Internals.editor(task);
        List<TreeView.Line> model = editor.view(bytes(task.answer())).steps();
        String text = task.goal().orElseThrow() + " ?";
        Deque<Integer> begun = new ArrayDeque<>();
        for (int step = 0; step <= model.size(); step++) {
            while (!begun.isEmpty()
                    && (step == model.size()
                            || model.get(begun.peek()).depth()
                                    >= model.get(step).depth())) {
                int done = begun.pop();
                text = editor.view(bytes(text)).steps().get(done).open()
                        ? editor.setJudgment(bytes(text), done, model.get(done).written())
                        : text;
            }
            if (step < model.size()) {
                text = editor.apply(bytes(text), step, model.get(step).rule());
                begun.push(step);
            }
        }
        assertThat(task.grade(bytes(text)).verdict()).as(text).isEqualTo(Verdict.VALID);
    }

    @Test
    void aTreeThatDoublesIsDrawnOnce() {
        StringBuilder proof = new StringBuilder("1. 1 => 1 by Num\n");
        IntStream.rangeClosed(2, 80)
                .forEach(line -> proof.append(line + ". + 1 1 => 2 by Add " + (line - 1) + ", " + (line - 1) + "\n"));

        assertThat(editor("calc").view(bytes(proof.toString())).steps()).hasSize(159);
        assertThatThrownBy(() -> editor("calc").clear(bytes(proof.toString()), 3))
                .hasMessageContaining("cites a line twice");
    }

    @Test
    void aRunShowsItsStepsAndAGoalWithoutADerivationSaysWhy() {
        assertThat(editor("uae").trace("if true then false else true").steps())
                .singleElement()
                .extracting(EditorService.TraceStep::term)
                .isEqualTo("false");
        assertThatThrownBy(() -> editor("calc").derive("/ 1 0 => ?"))
                .hasMessageContaining("no derivation")
                .hasMessageContaining("Div");
    }

    @Test
    void aSideConditionIsAddedAndTakenAway() {
        String text = "/ 7 2 => 3 by Div {\n  7 => 7 ?;\n  2 => 2 by Num {}\n}";
        String added = editor("calc").addCondition(bytes(text), 0, "2 != 0");

        assertThat(added).isEqualTo(text.replace("{}\n", "{};\n  2 != 0\n"));
        assertThat(editor("calc").clear(bytes(added), 3)).isEqualTo(text);
        assertThat(editor("calc").addCondition(bytes(text), 2, "2 != 0")).contains("Num { 2 != 0 }");
        assertThatThrownBy(() -> editor("calc").addCondition(bytes(text), 0, "2 != }"))
                .isInstanceOf(GraderException.class);
    }

    @Test
    void aResultIsPassedOnToTheNextHoleAndAgainWhenItIsMended() {
        EditorService imp = editor("imp");
        String applied = imp.apply(bytes("<x := 1; y := 2, {}> => ? ?"), 0, "SEQ");
        String slipped = imp.setJudgment(bytes(applied), 1, "<x := 1, {}> => {x := 7}");

        assertThat(applied).contains("<y := 2, ?> => ? ?");
        assertThat(slipped).contains("<y := 2, {x := 7}> => ? ?");
        assertThat(imp.setJudgment(bytes(slipped), 1, "<x := 1, {}> => {x := 1}"))
                .contains("<y := 2, {x := 1}> => ? ?");
    }

    @Test
    void aWordsOwnQuestionMarkIsNoOpenResultAndRulesCanUseEverySign() {
        assertThat(editor("ba").view(bytes("zero?(z => true by _ {}")).fault()).isNotNull();
        assertThat(editor("ba").view(bytes("zero?(z) => ? ?")).open()).isEqualTo(1);
        assertThat(editor("calc").reference().symbols()).containsKey("⊕");
    }
}
