package dev.grader.bench.students;

import java.util.List;

/** A syntax tree. */
record Ast(String head, List<Ast> parts) {
    static Ast of(String head, Ast... parts) {
        return new Ast(head, List.of(parts));
    }

    Ast part(int index) {
        return parts.get(index);
    }

    boolean is(String name) {
        return head.equals(name);
    }
}
