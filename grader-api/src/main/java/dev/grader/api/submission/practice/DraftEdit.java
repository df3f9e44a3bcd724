package dev.grader.api.submission.practice;

import dev.grader.api.infrastructure.body.ConditionalFields;
import dev.grader.api.infrastructure.body.Submission;
import dev.grader.core.internal.derivation.editor.EditorService;
import org.jspecify.annotations.Nullable;

/**
 * The fields that all draft requests share: the text, and optionally one edit of the proof step numbered {@code step}.
 * The edit applies {@code rule}, or else sets {@code judgment}, or else sets {@code condition}, or else clears the step.
 */
interface DraftEdit extends ConditionalFields {
    int MAX_STEP = 1_000_000;

    Submission submission();

    @Nullable
    Integer step();

    @Nullable
    String rule();

    @Nullable
    String judgment();

    @Nullable
    String condition();

    @Override
    default boolean uses(String field) {
        return switch (field) {
            case "rule" -> step() != null;
            case "judgment" -> uses("rule") && rule() == null;
            case "condition" -> uses("judgment") && judgment() == null;
            default -> true;
        };
    }

    /** Returns the text after the edit, or null if no edit was requested. */
    default @Nullable String apply(EditorService editor) {
        byte[] text = submission().bytes();
        if (step() == null) {
            return null;
        }
        if (rule() != null) {
            return editor.apply(text, step(), rule());
        }
        if (judgment() != null) {
            return editor.setJudgment(text, step(), judgment());
        }
        return condition() != null ? editor.addCondition(text, step(), condition()) : editor.clear(text, step());
    }
}
