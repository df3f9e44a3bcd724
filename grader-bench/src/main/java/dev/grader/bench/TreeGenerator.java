package dev.grader.bench;

import static dev.grader.bench.HostileInputs.each;

import java.util.Locale;

/**
 * Generates trees of a few shapes in each format, with no rule names. The product's writers cannot do this, because
 * most of these trees exceed a limit.
 */
enum TreeGenerator {
    TEXT,
    JSON,
    NUMBERED,
    DRAWN,
    LATEX;

    /** A step with no premises. */
    String step(String judgment) {
        return wide(judgment, "", 0);
    }

    /** Returns a step with {@code count} copies of one leaf premise. */
    String wide(String judgment, String premise, int count) {
        return switch (this) {
            case TEXT -> judgment + " by _ {" + (premise + " by _ {};").repeat(count) + "}";
            case JSON -> open(judgment) + each(count, i -> (i == 0 ? "" : ",") + open(premise) + "]}") + "]}";
            case NUMBERED ->
                each(count, i -> "(" + (i + 1) + ") " + premise + "  _\n") + "(" + (count + 1) + ") " + judgment + "  _"
                        + each(count, i -> (i == 0 ? " on (" : ", (") + (i + 1) + ")");
            case DRAWN -> {
                String above = (premise + "  ").repeat(count);
                yield above + "\n" + "-".repeat(Math.max(above.length(), judgment.length())) + "\n" + judgment;
            }
            case LATEX -> "\\infer{" + judgment + "}{" + each(count, i -> (i == 0 ? "" : " & ") + premise) + "}";
        };
    }

    /**
     * Returns a tree of this depth with the same judgment throughout. Each inner step has a leaf and the rest as
     * premises.
     */
    String chain(String judgment, int depth) {
        int inner = depth - 1;
        return switch (this) {
            case TEXT ->
                (judgment + " by _ {" + step(judgment) + ";\n").repeat(inner) + step(judgment) + "}".repeat(inner);
            case JSON -> (open(judgment) + step(judgment) + ",").repeat(inner) + step(judgment) + "]}".repeat(inner);
            case NUMBERED ->
                step(judgment) + each(inner, i -> "\n(" + (i + 2) + ") " + judgment + "  _ on 1, " + (i + 1));
            // Drawn whole, it would be as wide as it is deep, so it is drawn in parts.
            case DRAWN ->
                "D0:\n---\n" + judgment
                        + each(inner, i -> "\n\nD" + (i + 1) + ":\nD0  D" + i + "\n----------\n" + judgment);
            case LATEX ->
                ("\\frac{\\overline{" + judgment + "} \\quad ").repeat(inner)
                        + judgment
                        + ("}{" + judgment + "}").repeat(inner);
        };
    }

    /** Returns a file of exactly this size: a balanced tree with the same judgment throughout, padded with spaces. */
    String ofSize(String judgment, int bytes) {
        StringBuilder out = new StringBuilder(bytes);
        // Numbers and names grow longer, so the count is found by trying.
        for (int leaves = bytes / (2 * step(judgment).length()); ; ) {
            out.setLength(0);
            balanced(judgment, leaves, 0, out);
            if (out.length() <= bytes && bytes - out.length() < bytes / 50) {
                return out.append(" ".repeat(bytes - out.length())).toString();
            }
            leaves = (int) (0.995 * leaves * bytes / out.length());
        }
    }

    /** Writes a balanced tree whose steps are numbered from {@code before + 1}, and returns its root's number. */
    private int balanced(String judgment, int leaves, int before, StringBuilder out) {
        boolean leaf = leaves == 1;
        out.append(
                switch (this) {
                    case TEXT -> judgment + " by _ {";
                    case JSON -> open(judgment);
                    case LATEX -> "\\infer{" + judgment + "}{";
                    case NUMBERED, DRAWN -> "";
                });
        int left = leaf ? before : balanced(judgment, leaves / 2, before, out);
        out.append(
                leaf
                        ? ""
                        : switch (this) {
                            case TEXT -> ";\n";
                            case JSON -> ",\n";
                            case LATEX -> " &\n";
                            case NUMBERED, DRAWN -> "";
                        });
        int right = leaf ? before : balanced(judgment, leaves - leaves / 2, left, out);
        int own = right + 1;
        out.append(
                switch (this) {
                    case TEXT, LATEX -> "}";
                    case JSON -> "]}";
                    case NUMBERED ->
                        "(" + own + ") " + judgment + "  _" + (leaf ? "" : " on " + left + ", " + right) + "\n";
                    case DRAWN ->
                        "D" + own + ":\n" + (leaf ? "" : "D" + left + "  D" + right + "\n") + "-".repeat(20) + "\n"
                                + judgment + "\n\n";
                });
        return own;
    }

    /** Returns a step about a sum whose size doubles with each of {@code count} abbreviations. */
    String doubling(int count) {
        return switch (this) {
            case JSON ->
                "{\"defs\": {\"a0\": \"1\"" + each(count, i -> ", \"a%d\": \"+ a%d a%2$d\"".formatted(i + 1, i))
                        + "}, \"conclusion\": \"a" + count + " => 1\"}";
            case LATEX ->
                "\\def" + macro(0) + "{1}"
                        + each(count, i -> "\\def%s{+ %s\\ %2$s}".formatted(macro(i + 1), macro(i)))
                        + step(macro(count) + " => 1");
            default ->
                "def a0 = 1;\n" + each(count, i -> "def a%d = + a%d a%2$d;\n".formatted(i + 1, i))
                        + step("a" + count + " => 1");
        };
    }

    private static String open(String judgment) {
        return "{\"conclusion\": \"" + judgment + "\", \"premises\": [";
    }

    private static String macro(int number) {
        return "\\m" + (char) ('a' + number / 26) + (char) ('a' + number % 26);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
