package dev.grader.bench.students;

import java.util.Set;
import java.util.function.Supplier;

/** Parses the statements of the while language. */
record ImpParser(TokenStream tokens) {
    Ast statement() {
        Ast first = simple();
        return tokens.take(";") ? Ast.of(";", first, statement()) : first;
    }

    private Ast simple() {
        String token = tokens.next();
        return switch (token) {
            case "skip" -> Ast.of(token);
            case "(" -> before(statement(), ")");
            case "if" -> Ast.of(token, before(test(), "then"), before(statement(), "else"), before(statement(), "fi"));
            case "while" -> Ast.of(token, before(test(), "do"), before(statement(), "od"));
            default -> Ast.of(":=", before(Ast.of(token), ":="), sum());
        };
    }

    private Ast test() {
        Ast left = sum();
        return Set.of("=", "!=", "<", "<=", ">", ">=").contains(tokens.peek())
                ? Ast.of(tokens.next(), left, sum())
                : left;
    }

    private Ast sum() {
        return leftAssociative(Set.of("+", "-"), () -> leftAssociative(Set.of("*", "/"), this::atom));
    }

    private Ast leftAssociative(Set<String> operators, Supplier<Ast> operand) {
        Ast left = operand.get();
        while (operators.contains(tokens.peek())) {
            left = Ast.of(tokens.next(), left, operand.get());
        }
        return left;
    }

    private Ast atom() {
        return tokens.take("(") ? before(sum(), ")") : Ast.of(tokens.next());
    }

    private Ast before(Ast parsed, String token) {
        tokens.expect(token);
        return parsed;
    }
}
