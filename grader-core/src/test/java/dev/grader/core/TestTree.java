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
record TestTree(Node judgment, @Nullable String rule, List<TestTree> above) {
    static TestTree of(Derivation derivation) {
        return new TestTree(
                derivation.conclusion,
                derivation.rule.name(),
                derivation.premises.stream().map(TestTree::of).toList());
    }

    /** Its steps from the root, each before its premises. */
    List<TestTree> steps() {
        List<TestTree> steps = new ArrayList<>(List.of(this));
        above.forEach(premise -> steps.addAll(premise.steps()));
        return steps;
    }

    /** The same with the step at this position of {@link #steps} changed. */
    TestTree change(int position, UnaryOperator<TestTree> change) {
        if (position == 0) {
            return change.apply(this);
        }
        List<TestTree> premises = new ArrayList<>();
        int start = 1;
        for (TestTree premise : above) {
            int end = start + premise.steps().size();
            premises.add(position >= start && position < end ? premise.change(position - start, change) : premise);
            start = end;
        }
        return new TestTree(judgment, rule, premises);
    }

    TestTree map(UnaryOperator<Node> change) {
        return new TestTree(
                change.apply(judgment),
                rule,
                above.stream().map(premise -> premise.map(change)).toList());
    }

    TestTree hole() {
        return new TestTree(judgment, null, List.of());
    }

    TestTree named(String other) {
        return new TestTree(judgment, other, above);
    }

    TestTree with(TestTree premise) {
        return new TestTree(
                judgment,
                rule,
                Stream.concat(above.stream(), Stream.of(premise)).toList());
    }

    String text(RuleSystem system) {
        String premises = above.stream().map(premise -> premise.text(system)).collect(Collectors.joining(";\n"));
        return system.printer().print(judgment) + (rule == null ? " ?" : " by " + rule + " {\n" + premises + "}");
    }
}
