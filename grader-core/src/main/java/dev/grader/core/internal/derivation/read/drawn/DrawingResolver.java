package dev.grader.core.internal.derivation.read.drawn;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.derivation.read.common.ReaderResult;
import dev.grader.core.internal.derivation.read.common.SystemLookup;
import dev.grader.core.internal.derivation.read.drawn.DrawnJudgment.Inference;
import dev.grader.core.internal.derivation.tree.Step;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a file's drawings into steps. One drawing may cite another, before or after it, by the name over that. */
final class DrawingResolver {
    private static final class Drawing {
        final BarAssignment placement;
        /** How many judgments stand over the blank line before it. */
        final int over;

        final List<Step> roots = new ArrayList<>();
        /** How many of its cells have their steps; -1 before it is begun. */
        int done = -1;

        boolean cited;

        @Nullable
        InputException exception;

        Drawing(BarAssignment placement, int over) {
            this.placement = placement;
            this.over = over;
        }

        boolean isDone() {
            return done == placement.cells.size();
        }
    }

    private final SystemLookup lookup;
    private final List<Drawing> drawings = new ArrayList<>();
    private final Map<String, List<Drawing>> named = new HashMap<>();

    DrawingResolver(SystemLookup lookup) {
        this.lookup = lookup;
    }

    boolean isEmpty() {
        return drawings.isEmpty();
    }

    void add(BarAssignment placement, @Nullable String name, int over) {
        Drawing drawing = new Drawing(placement, over);
        drawings.add(drawing);
        if (name != null) {
            named.computeIfAbsent(name, key -> new ArrayList<>()).add(drawing);
        }
    }

    /** Adds the roots of the drawings that none cites. */
    void conclude(ReaderResult reading) {
        drawings.forEach(this::build);
        for (Drawing drawing : drawings) {
            try {
                if (drawing.exception != null) {
                    throw drawing.exception;
                }
                if (!drawing.cited) {
                    drawing.roots.forEach(reading::conclude);
                }
            } catch (InputException exception) {
                reading.giveUp(exception);
            }
        }
    }

    private void build(Drawing first) {
        Deque<Drawing> pending = new ArrayDeque<>(List.of(first));
        try {
            while (!pending.isEmpty()) {
                Drawing drawing = pending.element();
                if (drawing.exception != null) {
                    throw drawing.exception;
                }
                drawing.done = Math.max(drawing.done, 0);
                Drawing awaited = drawing.isDone() ? null : advance(drawing);
                if (awaited != null) {
                    pending.push(awaited);
                } else if (drawing.isDone()) {
                    pending.pop();
                }
            }
        } catch (InputException exception) {
            exception.rethrowIfLimit();
            pending.forEach(drawing -> drawing.exception = exception);
        }
    }

    /** Makes the next cell's step, or gives the drawing that must be built before that. */
    private @Nullable Drawing advance(Drawing drawing) {
        DrawnJudgment cell = drawing.placement.cells.get(drawing.done);
        Inference inference = cell.over;
        if (cell.entry.cites()) {
            Drawing other = cited(cell);
            if (!other.isDone()) {
                return other;
            }
            if (other.roots.size() != 1 || inference != null) {
                throw cell.fault("A name stands for one whole tree, and has no bar over it.");
            }
            cell.step = other.roots.get(0);
        } else {
            cell.step = inference == null ? cell.entry.alone() : step(cell, inference, drawing);
        }
        if (cell.under == null) {
            if (inference == null || cell.step == null) {
                throw cell.fault("No bar is over or under this. Draw the bar of its step under the whole of it.");
            }
            drawing.roots.add(requireNonNull(cell.step));
        }
        drawing.done++;
        return null;
    }

    private Drawing cited(DrawnJudgment cell) {
        String name = cell.entry.text().toString();
        List<Drawing> found = named.getOrDefault(name, List.of());
        if (found.size() != 1) {
            throw cell.fault((found.isEmpty() ? "No tree that can be read" : "More than one tree") + " has the name "
                    + Messages.quote(name) + ".");
        }
        Drawing other = found.get(0);
        if (other.done >= 0 && !other.isDone() && other.exception == null) {
            throw cell.fault("This tree is among its own premises.");
        }
        other.cited = true;
        return other;
    }

    private @Nullable Step step(DrawnJudgment cell, Inference inference, Drawing drawing) {
        List<Step> above = new ArrayList<>(inference.above.size());
        boolean dots = false;
        int premises = 0;
        DrawnJudgment loose = null;
        for (DrawnJudgment premise : inference.above) {
            dots |= premise.step == null;
            if (premise.step != null) {
                above.add(premise.step);
            }
            if (premise.entry.kind() != Step.Kind.CONDITION) {
                premises++;
                loose = premise.loose && !premise.span.overlaps(inference.reach) ? premise : loose;
            }
        }
        // The rule's number of premises never picks a reading. It only shows when the plain one is in doubt.
        String rule = inference.bar.label().rule();
        if (loose != null && !takes(rule, premises) && takes(rule, premises - 1) && canFall(loose, drawing.placement)) {
            throw loose.betweenBars();
        }
        if (cell.row == 1 && drawing.over > 0 && !takes(rule, 0) && takes(rule, drawing.over)) {
            throw inference
                    .bar
                    .line()
                    .error(
                            "Nothing stands just over this bar, but a judgment stands over the blank line before it. If that"
                                    + " is its premise, take the blank line out.");
        }
        if (cell.entry.repeats(inference.bar.label(), above)
                && inference.above.get(0).entry.cites()) {
            return above.get(0);
        }
        return cell.entry.under(inference.bar.label(), above, dots);
    }

    /** Whether the cell might as well be meant for a bar further down. */
    private boolean canFall(DrawnJudgment cell, BarAssignment placement) {
        for (int row = cell.row + 2; row < placement.barsByRow.size(); row++) {
            lookup.budget().spend(1);
            if (BarAssignment.over(cell.span, placement.barsByRow.get(row), bar -> bar.span) != BarAssignment.NONE) {
                return true;
            }
        }
        return false;
    }

    private boolean takes(@Nullable String rule, int premises) {
        return lookup.rulesNamed(rule).stream().anyMatch(compiled -> compiled.premises.length == premises);
    }
}
