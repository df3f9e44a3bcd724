package dev.grader.bench.students;

import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;

/** An interpreter for calc and calc-error. An empty {@code Optional} stands for {@code Error}. */
record CalcInterpreter(Set<Bug> bugs, boolean hasErrors) {
    String run(TokenStream tokens) {
        return eval(parse(tokens)).map(BigInteger::toString).orElse("Error");
    }

    private static Ast parse(TokenStream tokens) {
        String token = tokens.next();
        return TokenStream.isNumber(token) ? Ast.of(token) : Ast.of(token, parse(tokens), parse(tokens));
    }

    private Optional<BigInteger> eval(Ast term) {
        if (term.parts().isEmpty()) {
            return Optional.of(wrap(new BigInteger(
                    bugs.contains(Bug.SIGN_OF_LITERAL_LOST) ? term.head().replace("-", "") : term.head())));
        }
        Optional<BigInteger> left = eval(term.part(0));
        if (left.isEmpty() && !bugs.contains(Bug.ERROR_ON_THE_LEFT_COUNTS_AS_ZERO)) {
            return left;
        }
        BigInteger a = left.orElse(BigInteger.ZERO);
        if (term.is("*") && a.signum() == 0 && bugs.contains(Bug.TIMES_ZERO_SHORTCUT)) {
            return left;
        }
        Optional<BigInteger> right = eval(term.part(1));
        if (right.isEmpty() && bugs.contains(Bug.ERROR_ON_THE_RIGHT_THROWS)) {
            throw new IllegalStateException("not a number");
        }
        return right.flatMap(b -> apply(term.head(), a, b)).map(this::wrap);
    }

    private Optional<BigInteger> apply(String operator, BigInteger a, BigInteger b) {
        return switch (operator) {
            case "+" -> Optional.of(a.add(b));
            case "*" -> Optional.of(a.multiply(b));
            case "-" -> {
                BigInteger difference = bugs.contains(Bug.OPERANDS_OF_MINUS_REVERSED) ? b.subtract(a) : a.subtract(b);
                yield Optional.of(
                        bugs.contains(Bug.MINUS_STOPS_AT_ZERO) ? difference.max(BigInteger.ZERO) : difference);
            }
            default -> divide(a, b);
        };
    }

    private Optional<BigInteger> divide(BigInteger a, BigInteger b) {
        if (b.signum() == 0) {
            if (bugs.contains(Bug.DIVIDING_BY_ZERO_GIVES_ZERO)
                    || (a.signum() == 0 && bugs.contains(Bug.ZERO_OVER_ZERO_IS_ZERO))) {
                return Optional.of(BigInteger.ZERO);
            }
            if (hasErrors) {
                return Optional.empty();
            }
            throw new StuckException();
        }
        if (bugs.contains(Bug.FLOORING_DIVISION)) {
            return Optional.of(b.signum() > 0 ? euclid(a, b) : euclid(a.negate(), b.negate()));
        }
        return Optional.of(bugs.contains(Bug.TRUNCATING_DIVISION) ? a.divide(b) : euclid(a, b));
    }

    static BigInteger euclid(BigInteger a, BigInteger b) {
        return a.subtract(a.mod(b.abs())).divide(b);
    }

    private BigInteger wrap(BigInteger n) {
        return bugs.contains(Bug.LONG_ARITHMETIC) ? BigInteger.valueOf(n.longValue()) : n;
    }
}
