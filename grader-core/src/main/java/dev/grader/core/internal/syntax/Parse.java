package dev.grader.core.internal.syntax;

import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.term.Meta;
import dev.grader.core.internal.term.Term;
import dev.grader.core.internal.term.Terms;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the automaton over one text after another, following every reading that the grammar allows. */
final class Parse {
    /** Brackets make no term until they close, so what is still open is bounded too: to 24 tokens a level. */
    private static final int HIGHEST = 24 * Limits.DEPTH;

    final Lexer lexer;
    final Readings readings;

    private final Syntax syntax;
    private final Automaton automaton;
    private final Budget budget;
    private final Actions actions;
    private final Deque<Stack> forks = new ArrayDeque<>();
    /** The states that could not go on, at the furthest place that any reached. */
    private final List<State> stuck = new ArrayList<>();

    private Stack[] read = new Stack[16];
    private int furthest;
    private @Nullable Stack accepted;
    private boolean isRule;
    private boolean mayDefine;
    private boolean locating;

    // A judgment mostly starts as the last one did, with the same environment. So the last text is kept, with the
    // stacks that were alone at some point and how much of the text each depends on, and that much is not read again.
    private byte[] last = {};
    private int lastLength;
    private Stack[] resumable = new Stack[64];
    private int[] dependsOn = new int[64];
    private int resumables;

    Parse(Syntax syntax, Terms terms, Calls calls) {
        this.syntax = syntax;
        automaton = syntax.automaton;
        budget = terms.budget();
        lexer = new Lexer(syntax, terms);
        actions = new Actions(syntax, terms, calls);
        readings = new Readings(syntax, terms);
    }

    /** Reads a student's judgment. */
    Stack judgment(byte[] text, int length) {
        int same = Arrays.mismatch(last, 0, lastLength, text, 0, length);
        while (resumables > 0 && dependsOn[resumables - 1] > same) {
            resumables--;
        }
        if (last.length < length) {
            last = new byte[2 * length];
        }
        System.arraycopy(text, 0, last, 0, length);
        lastLength = length;
        reset(text, length, Dialect.STUDENT, null, false);
        Stack from = bottom(syntax.starts.judgment);
        if (resumables > 0) {
            from = resumable[resumables - 1];
            lexer.reach = dependsOn[--resumables];
        }
        run(from, length, true);
        return result(text, length, null);
    }

    Stack read(int start, byte[] text, Dialect dialect, @Nullable Metavariables scope, boolean withPlaces) {
        reset(text, text.length, dialect, scope, withPlaces);
        mayDefine &= start != syntax.starts.program;
        run(bottom(start), text.length, false);
        return result(text, text.length, scope);
    }

    /** Reads the text from each start, and gives each value that it has. It is a fault only if it has none. */
    void readEach(int[] starts, byte[] text, Dialect dialect, @Nullable Metavariables scope, @Nullable Term[] values) {
        reset(text, text.length, dialect, scope, false);
        Stack best = null;
        for (int i = 0; i < starts.length; i++) {
            accepted = null;
            run(bottom(starts[i]), text.length, false);
            Stack reading = accepted;
            values[i] = reading == null || reading.problem != null ? null : reading.value;
            best = best == null || values[i] != null ? reading : best;
        }
        accepted = best;
        result(text, text.length, scope);
    }

    /** Forgets earlier texts, whose words may have come to mean something else. */
    void forget() {
        resumables = 0;
    }

    private void reset(byte[] text, int length, Dialect dialect, @Nullable Metavariables scope, boolean withPlaces) {
        lexer.reset(text, length, dialect, scope);
        isRule = dialect == Dialect.RULE;
        mayDefine = dialect == Dialect.STUDENT;
        locating = withPlaces;
        accepted = null;
        furthest = -1;
        forks.clear();
        readings.stacks.clear();
    }

    private Stack bottom(int start) {
        return new Stack(automaton.start(start), null, null, 0, 0, 0, null, null);
    }

    private void run(Stack from, int length, boolean remember) {
        readings.stacks.add(from);
        while (!readings.stacks.isEmpty()) {
            Stack stack = readings.hindmost();
            int at = lexer.skipSpace(stack.end);
            if (remember && readings.stacks.isEmpty() && lexer.reach <= length && furthest <= at) {
                remember(stack);
            }
            lexer.scan(stack.state, at);
            if (lexer.count == 0) {
                getStuck(stack.state, at);
            }
            for (int i = 0; i < lexer.count; i++) {
                advance(stack, lexer.found[i], at, lexer.ends[i], lexer.values[i]);
            }
        }
    }

    private Stack result(byte[] text, int length, @Nullable Metavariables scope) {
        Stack result = accepted;
        if (result == null) {
            throw new Unexpected(syntax, lexer, stuck, scope, budget)
                    .describe(text, length, Math.max(furthest, 0), mayDefine);
        }
        if (result.problem != null) {
            throw result.problem;
        }
        return result;
    }

    private void remember(Stack stack) {
        if (resumables == resumable.length) {
            resumable = Arrays.copyOf(resumable, 2 * resumables);
            dependsOn = Arrays.copyOf(dependsOn, 2 * resumables);
        }
        resumable[resumables] = stack;
        dependsOn[resumables++] = lexer.reach;
    }

    private void getStuck(State state, int at) {
        if (at > furthest) {
            furthest = at;
            stuck.clear();
        }
        if (at == furthest) {
            stuck.add(state);
        }
    }

    /** Does every reduction that the token allows, and shifts it wherever that is possible. */
    private void advance(Stack from, Terminal token, int start, int end, @Nullable Term value) {
        Stack stack = from;
        while (stack != null) {
            budget.spend(1);
            if (stack.state.shifts[token.id]) {
                shift(stack, token, start, end, value);
            }
            Production[] reductions = stack.state.reductions[token.id];
            if (reductions.length == 0 && !stack.state.shifts[token.id]) {
                getStuck(stack.state, start);
            }
            for (int i = 1; i < reductions.length; i++) {
                budget.spend(8);
                forks.push(reduce(stack, reductions[i]));
            }
            stack = reductions.length > 0 ? reduce(stack, reductions[0]) : forks.poll();
        }
    }

    private void shift(Stack stack, Terminal token, int start, int end, @Nullable Term value) {
        if (token.kind == Terminal.Kind.END) {
            accepted = accepted == null ? stack : readings.merge(accepted, stack);
        } else if (stack.height > HIGHEST) {
            throw Limits.tooDeep("A term").at(start);
        } else {
            State next = automaton.next(stack.state, token.id);
            readings.add(new Stack(next, stack, value, start, end, Integer.MAX_VALUE, stack.problem, null));
        }
    }

    private Stack reduce(Stack top, Production production) {
        int count = production.right.length;
        if (read.length < count) {
            read = new Stack[count];
        }
        Fault problem = top.problem;
        Stack below = top;
        for (int i = count - 1; i >= 0; i--) {
            read[i] = below;
            if (below.rank < production.least[i] && problem == null) {
                problem = Fault.syntax("These operators do not chain. Add brackets.", below.start);
            }
            below = requireNonNull(below.below);
        }
        int start = count == 0 ? top.end : read[0].start;
        Term value;
        try {
            value = problem == null ? actions.value(production, read, isRule) : Meta.ANY;
        } catch (Fault limit) {
            throw limit.orAt(start);
        }
        if (problem == null && actions.problem != null) {
            problem = actions.problem.at(start);
        }
        Located located = locating ? locate(production, value, start, top.end) : null;
        State next = automaton.next(below.state, ~production.left);
        return new Stack(next, below, value, start, top.end, production.infixRank(), problem, located);
    }

    private Located locate(Production production, Term value, int start, int end) {
        List<Located> parts = new ArrayList<>();
        for (int i = 0; i < production.right.length; i++) {
            Located part = read[i].located;
            if (part != null) {
                parts.add(part);
            }
        }
        boolean passed = production.action == Production.Action.PASS && parts.size() == 1;
        return passed ? parts.get(0) : new Located(value, start, end, parts);
    }
}
