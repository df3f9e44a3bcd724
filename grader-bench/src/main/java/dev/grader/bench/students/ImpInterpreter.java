package dev.grader.bench.students;

import java.math.BigInteger;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** One run of the while language. */
final class ImpInterpreter {
    private static final int MAX_ITERATIONS = 10_000;
    private static final int MAX_BITS = 10_000;

    private final Set<Bug> bugs;
    private Map<String, String> store = new TreeMap<>();
    private int iterations;

    ImpInterpreter(Set<Bug> bugs) {
        this.bugs = bugs;
    }

    String run(TokenStream tokens) {
        tokens.expect("<");
        Ast program = new ImpParser(tokens).statement();
        tokens.expect(",");
        store = Stores.parse(tokens);
        execute(program);
        return Stores.show(store);
    }

    private void execute(Ast statement) {
        switch (statement.head()) {
            case ":=" -> assign(statement.part(0).head(), number(statement.part(1)));
            case ";" -> {
                Map<String, String> before = new TreeMap<>(store);
                execute(statement.part(0));
                store = bugs.contains(Bug.SEQUENCE_DROPS_THE_FIRST_STORE) ? before : store;
                execute(statement.part(1));
            }
            case "if" -> {
                if (truth(statement.part(0))) {
                    execute(statement.part(1));
                } else if (!bugs.contains(Bug.ELSE_IS_SKIPPED)) {
                    execute(statement.part(2));
                }
            }
            case "while" -> loop(statement.part(0), statement.part(1));
            default -> {}
        }
    }

    private void assign(String name, BigInteger value) {
        if (!store.containsKey(name) && bugs.contains(Bug.ASSIGNMENT_NEEDS_A_BOUND_NAME)) {
            throw new StuckException();
        }
        if (value.bitLength() > MAX_BITS) {
            throw new IllegalStateException("out of memory");
        }
        store.put(name, value.toString());
    }

    private void loop(Ast guard, Ast body) {
        if (bugs.contains(Bug.BODY_BEFORE_GUARD)) {
            execute(body);
        }
        while (truth(guard)) {
            if (++iterations > MAX_ITERATIONS) {
                throw new IllegalStateException("too many turns");
            }
            execute(body);
            if (bugs.contains(Bug.WHILE_RUNS_ONCE)) {
                break;
            }
        }
    }

    private boolean truth(Ast test) {
        if (test.parts().isEmpty()) {
            String value = store.getOrDefault(test.head(), test.head());
            if (!value.equals("true") && !value.equals("false")) {
                throw new StuckException();
            }
            return Boolean.parseBoolean(value);
        }
        int order = number(test.part(0)).compareTo(number(test.part(1)));
        return switch (test.head()) {
            case "=" -> order == 0;
            case "!=" -> order != 0;
            case "<" -> order < 0;
            case "<=" -> bugs.contains(Bug.AT_MOST_IS_LESS) ? order < 0 : order <= 0;
            case ">" -> order > 0;
            default -> order >= 0;
        };
    }

    private BigInteger number(Ast expression) {
        if (expression.parts().isEmpty()) {
            String value = TokenStream.isNumber(expression.head())
                    ? expression.head()
                    : store.getOrDefault(
                            expression.head(), bugs.contains(Bug.UNBOUND_VARIABLE_IS_ZERO) ? "0" : "unbound");
            if (!TokenStream.isNumber(value)) {
                throw new StuckException();
            }
            return new BigInteger(value);
        }
        BigInteger a = number(expression.part(0));
        BigInteger b = number(expression.part(1));
        if (expression.is("/") && b.signum() == 0) {
            throw new StuckException();
        }
        return switch (expression.head()) {
            case "+" -> a.add(b);
            case "-" -> a.subtract(b);
            case "*" -> a.multiply(b);
            default -> bugs.contains(Bug.IMP_DIVISION_TRUNCATES) ? a.divide(b) : CalcInterpreter.euclid(a, b);
        };
    }
}
