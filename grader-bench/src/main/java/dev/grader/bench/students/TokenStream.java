package dev.grader.bench.students;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A program's tokens, taken from the front. */
final class TokenStream {
    private static final Pattern TOKEN = Pattern.compile("-?\\d+|[A-Za-z][\\w?]*|:=|<=|>=|!=|\\S");

    private final Deque<String> left = new ArrayDeque<>();

    TokenStream(String program) {
        TOKEN.matcher(program).results().map(MatchResult::group).forEach(left::add);
    }

    String peek() {
        return left.isEmpty() ? "" : left.getFirst();
    }

    String next() {
        return left.removeFirst();
    }

    boolean take(String token) {
        return peek().equals(token) && left.remove(token);
    }

    void expect(String token) {
        if (!take(token)) {
            throw new IllegalArgumentException("expected " + token + " at " + peek());
        }
    }

    BigInteger number() {
        return new BigInteger(next());
    }

    static boolean isNumber(String token) {
        return Character.isDigit(token.charAt(token.length() - 1)) && !Character.isLetter(token.charAt(0));
    }
}
