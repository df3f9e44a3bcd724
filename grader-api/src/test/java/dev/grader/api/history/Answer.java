package dev.grader.api.history;

import dev.grader.api.TestCourse;
import java.util.List;

/** The answers that students hand in, with what each earns for each of the exercise's two possible goals. */
enum Answer {
    DIVISION(TestCourse.RIGHT, 15, 0),
    DIVISION_WITH_A_SLIP(TestCourse.WRONG, 12, 0),
    DIVISION_WITH_ANOTHER_SLIP(TestCourse.RIGHT.replace("⇓ 3", "⇓ 5"), 12, 0),
    SUM("+ 1 2 => 3 by Add { 1 => 1 by Num {}; 2 => 2 by Num {} }", 0, 15),
    SUM_WITH_A_SLIP("+ 1 2 => 4 by Add { 1 => 1 by Num {}; 2 => 2 by Num {} }", 0, 10),
    NONSENSE("nonsense", 0, 0);

    static final List<String> GOALS = List.of("/ 7 + 1 1 => ?", "+ 1 2 => ?");

    /** Scores are in fifteenths, so that four steps of five and two of three are both exact. */
    static final int FULL = 15;

    final String text;
    private final int[] scores;

    Answer(String text, int... scores) {
        this.text = text;
        this.scores = scores;
    }

    long score(int goal) {
        return scores[goal];
    }

    boolean isReadable() {
        return this != NONSENSE;
    }
}
