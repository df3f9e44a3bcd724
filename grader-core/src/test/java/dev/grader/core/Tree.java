package dev.grader.core;

import dev.grader.core.internal.engine.solve.Derivation;
import dev.grader.core.internal.kernel.term.Node;
import dev.grader.core.internal.language.RuleSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A derivation that a test can spoil. A step with no rule is a hole. */
record Tree(Node judgment, @Nullable String rule, List<Tree> above) {
    static Tree of(Derivation derivation) {
        return new Tree(
                derivation.conclusion,
                derivation.rule.name(),
                derivation.premises.stream().map(Tree::of).toList());
    }

    /** Its steps from the root, each before its premises. */
    List<Tree> steps() {
        List<Tree> steps = new ArrayList<>(List.of(this));
        above.forEach(premise -> steps.addAll(premise.steps()));
        return steps;
    }

    /** The same with the step at this position of {@link #steps} changed. */
    Tree change(int position, UnaryOperator<Tree> change) {
        if (position == 0) {
            return change.apply(this);
        }
        List<Tree> premises = new ArrayList<>();
        int start = 1;
        for (Tree premise : above) {
            int end = start + premise.steps().size();
            premises.add(position >= start && position < end ? premise.change(position - start, change) : premise);
            start = end;
        }
        return new Tree(judgment, rule, premises);
    }

    Tree map(UnaryOperator<Node> change) {
        return new Tree(
                change.apply(judgment),
                rule,
                above.stream().map(premise -> premise.map(change)).toList());
    }

    Tree hole() {
        return new Tree(judgment, null, List.of());
    }

    Tree named(String other) {
        return new Tree(judgment, other, above);
    }

    Tree with(Tree premise) {
        return new Tree(
                judgment,
                rule,
                Stream.concat(above.stream(), Stream.of(premise)).toList());
    }

    String text(RuleSystem system) {
        String premises = above.stream().map(premise -> premise.text(system)).collect(Collectors.joining(";\n"));
        return system.printer().print(judgment) + (rule == null ? " ?" : " by " + rule + " {\n" + premises + "}");
    }
}
