package dev.grader.core.internal.derivation.write;

import dev.grader.core.internal.text.LatexSymbols;
import java.util.Locale;

/** Turns text into LaTeX that prints it. No character of the text can act as a command. */
final class LatexText {
    private static final String ARROWS = "⇓→";

    private LatexText() {}

    /** Converts text for math mode: symbols become commands, and the rest is set in typewriter type. */
    static String formula(String text) {
        StringBuilder out = new StringBuilder();
        int at = 0;
        while (at < text.length()) {
            int c = text.codePointAt(at);
            if (c == ' ') {
                boolean spaced = isRelation(text, at - 1) || isRelation(text, at + 1);
                out.append(spaced ? " " : "\\ ");
                at++;
            } else if (isPlain(c)) {
                at = typewriter(text, at, out);
            } else {
                String command = LatexSymbols.command(c);
                out.append(command == null ? String.format(Locale.ROOT, "\\unicode{x%04X}", c) : "\\" + command);
                at += Character.charCount(c);
                at = ARROWS.indexOf(c) >= 0 ? tag(text, at, out) : at;
            }
        }
        return out.toString();
    }

    /** Converts a rule name for text mode. */
    static String label(String name) {
        boolean harmless = !name.contains("--") && name.matches("[A-Za-z0-9?-]*");
        return harmless ? name : "$" + formula(name) + "$";
    }

    private static int typewriter(String text, int from, StringBuilder out) {
        int end = from;
        while (end < text.length() && isPlain(text.charAt(end))) {
            end++;
        }
        while (text.charAt(end - 1) == ' ') {
            end--;
        }
        out.append("\\texttt{");
        for (int at = from; at < end; at++) {
            char c = text.charAt(at);
            switch (c) {
                case '{', '}', '#', '$', '%', '&', '_' -> out.append('\\').append(c);
                case '\\' -> out.append("\\textbackslash{}");
                case '^' -> out.append("\\textasciicircum{}");
                case '~' -> out.append("\\textasciitilde{}");
                case '`' -> out.append("\\textasciigrave{}");
                default -> out.append(c);
            }
        }
        out.append('}');
        return end;
    }

    /** Writes the star of →* as a superscript, and the e of ⇓e as a subscript. Returns the offset to continue from. */
    private static int tag(String text, int from, StringBuilder out) {
        char tag = text.indexOf(' ', from) == from + 1 ? text.charAt(from) : ' ';
        if (tag != '*' && (tag < 'a' || tag > 'z')) {
            return from;
        }
        out.append(tag == '*' ? '^' : '_').append(tag).append(' ');
        return from + 2;
    }

    private static boolean isPlain(int c) {
        return c >= ' ' && c < 0x7F;
    }

    /** Tests for a relation symbol, around which TeX adds space itself. */
    private static boolean isRelation(String text, int at) {
        return at >= 0 && at < text.length() && "⇓→⊢≠≤≥∈∉↦×".indexOf(text.charAt(at)) >= 0;
    }
}
