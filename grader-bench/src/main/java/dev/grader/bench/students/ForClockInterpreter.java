package dev.grader.bench.students;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** One run of a for-clock program. Results other than values, such as a break, are thrown as exceptions. */
final class ForClockInterpreter {
    private static final Map<String, Integer> ARITIES =
            Map.of("Var", 1, "Num", 1, "Add", 2, "Assign", 2, "Dec", 2, "Exp", 1, "Seq", 2, "If", 3, "For", 3);
    private static final int MAX_ITERATIONS = 1_000;

    private final Set<Bug> bugs;
    private Map<String, String> store = new TreeMap<>();
    private BigInteger clock = BigInteger.ZERO;

    private static final class AbruptExit extends RuntimeException {
        private static final long serialVersionUID = 1;

        AbruptExit(String result) {
            super(result, null, false, false);
        }

        boolean isBreak() {
            return "Rbreak".equals(getMessage());
        }
    }

    ForClockInterpreter(Set<Bug> bugs) {
        this.bugs = bugs;
    }

    String run(TokenStream tokens) {
        tokens.expect("(");
        Ast program = parse(tokens);
        tokens.expect(",");
        store = Stores.parse(tokens);
        tokens.expect(",");
        clock = tokens.number();
        String result;
        try {
            result = "Rval " + eval(program);
        } catch (AbruptExit e) {
            result = e.getMessage();
        }
        return "(" + result + ", " + Stores.show(store) + ", " + clock + ")";
    }

    private static Ast parse(TokenStream tokens) {
        if (tokens.take("(")) {
            Ast inner = parse(tokens);
            tokens.expect(")");
            return inner;
        }
        String head = tokens.next();
        List<Ast> parts = new ArrayList<>();
        while (parts.size() < ARITIES.getOrDefault(head, 0)) {
            parts.add(parse(tokens));
        }
        return new Ast(head, parts);
    }

    private BigInteger eval(Ast term) {
        return switch (term.head()) {
            case "Num" -> new BigInteger(term.part(0).head());
            case "Var" -> lookUp(term.part(0).head());
            case "Add" ->
                bugs.contains(Bug.ADD_RIGHT_TO_LEFT)
                        ? eval(term.part(1)).add(eval(term.part(0)))
                        : eval(term.part(0)).add(eval(term.part(1)));
            case "Assign" -> {
                BigInteger value = eval(term.part(1));
                store.put(term.part(0).head(), value.toString());
                yield bugs.contains(Bug.ASSIGN_GIVES_ZERO) ? BigInteger.ZERO : value;
            }
            case "Dec" -> {
                store.merge(
                        term.part(0).head(),
                        "0",
                        (old, zero) -> bugs.contains(Bug.DEC_KEEPS_AN_OLD_VALUE) ? old : zero);
                yield eval(term.part(1));
            }
            case "Exp" -> eval(term.part(0));
            case "Seq" -> sequence(term);
            case "If" -> choose(term);
            case "For" -> loop(term);
            default -> throw new AbruptExit("Rbreak");
        };
    }

    private BigInteger lookUp(String name) {
        String value = store.get(name);
        if (value == null) {
            throw new AbruptExit("Rfail");
        }
        return new BigInteger(value);
    }

    private BigInteger sequence(Ast term) {
        try {
            eval(term.part(0));
        } catch (AbruptExit e) {
            if (!e.isBreak() || !bugs.contains(Bug.SEQ_GOES_ON_AFTER_BREAK)) {
                throw e;
            }
        }
        return eval(term.part(1));
    }

    private BigInteger choose(Ast term) {
        Map<String, String> before = new TreeMap<>(store);
        int sign = eval(term.part(0)).signum();
        store = bugs.contains(Bug.GUARD_EFFECTS_ARE_LOST) ? before : store;
        return eval(term.part(sign > 0 || (sign < 0 && !bugs.contains(Bug.ONLY_POSITIVE_IS_TRUE)) ? 1 : 2));
    }

    private BigInteger loop(Ast term) {
        for (int turn = 0; eval(term.part(0)).signum() != 0; turn++) {
            try {
                eval(term.part(2));
            } catch (AbruptExit e) {
                if (e.isBreak() && !bugs.contains(Bug.BREAK_LEAVES_EVERY_LOOP)) {
                    break;
                }
                throw e;
            }
            if (!bugs.contains(Bug.STEP_IS_SKIPPED)) {
                eval(term.part(1));
            }
            if (turn > MAX_ITERATIONS) {
                throw new IllegalStateException("too many turns");
            }
            if (clock.signum() == 0) {
                throw new AbruptExit("Rtimeout");
            }
            if (turn == 0 || !bugs.contains(Bug.CLOCK_NEVER_TICKS_AFTER_ONE_TURN)) {
                clock = clock.subtract(BigInteger.ONE);
            }
        }
        return BigInteger.ZERO;
    }
}
