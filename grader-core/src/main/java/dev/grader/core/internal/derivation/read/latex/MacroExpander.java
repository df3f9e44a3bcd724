package dev.grader.core.internal.derivation.read.latex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.read.latex.CommandDefinition.Primitive;
import dev.grader.core.internal.derivation.read.latex.InputStack.Segment;
import dev.grader.core.internal.derivation.read.latex.MacroTable.Command;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.Utf8;
import java.util.HashSet;
import java.util.Set;

/**
 * Converts LaTeX to {@link ExpandedText}: expands macros, replaces commands by symbols, and drops comments and
 * formatting.
 */
final class MacroExpander {
    private static final Set<String> SKIPPED_ENVIRONMENTS =
            Set.of("verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment");

    /** The packages that are loaded, or whose environments are used. */
    final Set<String> packages = new HashSet<>();

    final ExpandedText expanded;

    private final InputStack input;
    private final byte[] file;
    private final MacroTable macros;
    private final Conditionals conditionals;
    private final Budget budget;

    private String macro = "";
    private int macroOrigin;

    private boolean negated;
    private boolean ended;

    MacroExpander(byte[] file, int from, Budget budget) {
        this.file = file;
        this.budget = budget;
        input = new InputStack(file, from);
        macros = new MacroTable(input, budget);
        conditionals = new Conditionals(input, macros);
        expanded = new ExpandedText(file.length - from);
    }

    void run() {
        try {
            while (!ended && input.advance()) {
                step();
            }
        } catch (InputException exception) {
            throw exception.isLimit() && !budget.isSpent()
                    ? InputException.limit("The macro " + Messages.quote("\\" + macro) + " " + exception.getMessage())
                            .at(macroOrigin)
                    : exception.orAt(macroOrigin);
        }
        expanded.requireClosed();
    }

    private void step() {
        int start = input.at;
        int origin = input.origin(start);
        byte b = file[input.at++];
        input.spend(1);
        switch (b) {
            case '\\' -> command(start, origin);
            case '{' -> {
                expanded.openGroup(origin);
                macros.enterGroup();
            }
            case '}' -> {
                expanded.closeGroup(origin);
                macros.leaveGroup();
            }
            case '$' -> expanded.add(ExpandedText.BREAK, origin);
            case '&' -> expanded.add(ExpandedText.AMPERSAND, origin);
            case '~' -> expanded.add(TextSlice.THIN_SPACE, origin);
            case '_', '^' -> script(b, origin);
            default -> {
                if (b >= 0 && b <= ' ') {
                    whitespace(start, origin);
                } else if (negated && b == '=') {
                    print("=", origin);
                } else {
                    rejectNegation(origin);
                    int end = input.at;
                    while (end < input.to && isOrdinary(file[end], end + 1 < input.to ? file[end + 1] : 0)) {
                        end++;
                    }
                    input.spend(end - input.at);
                    input.at = end;
                    expanded.copy(file, start, end, input.site);
                }
            }
        }
    }

    /**
     * Tests whether a byte can be copied as it is. A single space can, if a visible character other than a prime
     * follows.
     */
    private static boolean isOrdinary(byte b, byte next) {
        return b == ' '
                ? next > ' ' && next != '\''
                : switch (b) {
                    case '\\', '{', '}', '$', '&', '~', '_', '^', '%', '#' -> false;
                    default -> b < 0 || b > ' ';
                };
    }

    private void whitespace(int start, int origin) {
        int lines = 0;
        int end = start;
        for (; end < input.to && file[end] >= 0 && file[end] <= ' '; end++) {
            boolean crlf = file[end] == '\r' && end + 1 < input.to && file[end + 1] == '\n';
            lines += SourceText.endsLine(file[end]) && !crlf ? 1 : 0;
        }
        input.spend(end - input.at);
        input.at = end;
        // TeX drops the space after a command, and σ ' is not σ'.
        boolean primed = end < input.to && file[end] == '\'' && expanded.at(expanded.length() - 1) < 0;
        if (!primed && expanded.at(expanded.length() - 1) != ' ') {
            expanded.add((byte) ' ', origin);
        }
        if (lines > 1 && expanded.depth() == 0) {
            expanded.add(ExpandedText.BREAK, origin);
        }
    }

    /** {@code x_1} is x1, {@code \to^*} is →* and {@code t^\prime} is t'. Other scripts keep their sign. */
    private void script(byte sign, int origin) {
        expanded.dropSpace();
        int next = input.peek();
        if (next == '{') {
            expanded.openGroup(input.origin(input.at++));
            macros.enterGroup();
            next = input.peek();
        }
        boolean plain = sign == '_'
                ? IdentifierChars.isDigit(next)
                : next == '*' || isNext("\\prime") || isNext("\\ast") || isNext("\\star");
        if (!plain && next != '}') {
            expanded.add(sign, origin);
        }
    }

    private boolean isNext(String text) {
        return Utf8.startsWith(file, input.at, input.to, text.getBytes(UTF_8));
    }

    private void command(int start, int origin) {
        input.at = input.tokenEnd(start);
        input.spend(input.at - start - 1L);
        Command command = macros.command(file, start + 1, input.at);
        CommandDefinition definition = command.definition;
        if (definition instanceof CommandDefinition.Output prints) {
            print(prints.text(), origin);
        } else if (definition instanceof CommandDefinition.Formatting styles) {
            style(styles, command, origin);
        } else if (definition instanceof CommandDefinition.Macro own) {
            expand(command, own, origin);
        } else if (definition instanceof CommandDefinition.DelimiterPair pair) {
            input.take('*');
            input.optional();
            Segment inside = input.argument();
            input.push(new Segment(pair.right().from(), pair.right().to(), null, origin));
            input.push(inside);
            input.push(new Segment(pair.left().from(), pair.left().to(), null, origin));
        } else if (definition instanceof Primitive primitive) {
            primitive(primitive, command, origin);
        } else {
            unknown(command.name, origin);
        }
    }

    private void expand(Command command, CommandDefinition.Macro own, int origin) {
        macro = command.name;
        macroOrigin = origin;
        macros.expand(command, own, origin);
    }

    private void unknown(String name, int origin) {
        expanded.add(ExpandedText.UNKNOWN, origin);
        expanded.add(Messages.visible(Messages.shorten(name, 60)), origin);
        expanded.add(ExpandedText.UNKNOWN, origin);
    }

    private void print(String text, int origin) {
        boolean opposite = negated && (text.equals("=") || text.equals("∈"));
        negated &= !opposite;
        rejectNegation(origin);
        expanded.add(opposite ? (text.equals("=") ? "≠" : "∉") : text, origin);
    }

    /** Marks a pending {@code \not} as an unknown command. Dropping it would turn a statement into its opposite. */
    private void rejectNegation(int origin) {
        if (negated) {
            negated = false;
            unknown("not", origin);
        }
    }

    private void style(CommandDefinition.Formatting styles, Command command, int origin) {
        if (styles.dropped() != 0 || command.name.equals("operatorname")) {
            input.take('*');
        }
        for (int i = 0; i < Math.abs(styles.dropped()); i++) {
            while (input.optional() != null) {
                input.spend(1);
            }
            if (styles.dropped() > 0) {
                input.argument();
            }
        }
        expanded.add(styles.text(), origin);
        boolean spaces = command.name.equals("xspace") || !InputStack.isLetter(command.name.charAt(0));
        if (styles.dropped() == 0 && !spaces) {
            input.peek();
        }
    }

    private void primitive(Primitive primitive, Command command, int origin) {
        switch (primitive) {
            case DEF -> macros.def(command.name.equals("gdef") || command.name.equals("xdef"));
            case LET -> macros.let();
            case NEW_COMMAND -> macros.newCommand(true);
            case PROVIDE_COMMAND -> macros.newCommand(false);
            case DOCUMENT_COMMAND -> macros.documentCommand();
            case PAIRED_DELIMITER -> macros.pairedDelimiter();
            case NEW_ENVIRONMENT -> macros.newEnvironment();
            case BEGIN -> begin(input.word(input.argument()), origin);
            case END -> end(input.word(input.argument()), origin);
            case PACKAGE -> {
                input.optional();
                for (String name : input.word(input.argument()).split(",", -1)) {
                    packages.add(name.strip());
                }
            }
            case AT_LETTER -> input.atIsLetter = true;
            case AT_OTHER -> input.atIsLetter = false;
            case IF_TRUE, IF_FALSE -> conditionals.begin(primitive == Primitive.IF_TRUE);
            case ELSE, FI -> {
                if (!conditionals.endBranch(primitive == Primitive.ELSE)) {
                    unknown(command.name, origin);
                }
            }
            case ROW -> row(origin);
            case DIMENSION -> dimension(command, origin);
            case DELIMITER -> input.take('.');
            case NOT -> negated = true;
            case OVER -> expanded.over(origin);
            case STACK -> input.push(withTop(input.argument()));
            case LONG_ARROW -> expanded.add("→", origin);
            case VERBATIM -> verbatim();
            case UNICODE -> unicode(input.word(input.argument()), origin);
        }
    }

    /** Consumes the base of {@code \overset{top}{base}}, and arranges for the top to be read after it. */
    private Segment withTop(Segment top) {
        Segment base = input.argument();
        input.push(top);
        return base;
    }

    private void begin(String name, int origin) {
        if (SKIPPED_ENVIRONMENTS.contains(name)) {
            input.skipPast(("\\end{" + name + "}").getBytes(UTF_8));
            return;
        }
        macros.enterGroup();
        Command own = macros.command("begin " + name);
        expanded.add(ExpandedText.BREAK, origin);
        if (own.definition instanceof CommandDefinition.Macro code) {
            expand(own, code, origin);
            return;
        }
        if (name.startsWith("mathpar")) {
            packages.add("mathpartir");
        }
        if (name.contains("prooftree")) {
            expanded.add(ExpandedText.BEGIN_TREE, origin);
        }
        int arguments = switch (name) {
            case "array", "tabular", "subarray", "minipage", "adjustbox", "scprooftree" -> 1;
            case "alignat", "alignat*", "alignedat" -> 1;
            case "tabularx" -> 2;
            default -> 0;
        };
        if (arguments > 0 || name.contains("prooftree") || name.endsWith("ed")) {
            input.optional();
        }
        for (int i = 0; i < arguments; i++) {
            input.argument();
        }
    }

    private void end(String name, int origin) {
        Command own = macros.command("end " + name);
        if (own.definition instanceof CommandDefinition.Macro code) {
            expand(own, code, origin);
        } else if (name.contains("prooftree")) {
            expanded.add(ExpandedText.END_TREE, origin);
        }
        macros.leaveGroup();
        expanded.add(ExpandedText.BREAK, origin);
        ended = name.equals("document");
    }

    private void row(int origin) {
        expanded.add(TextSlice.SEPARATOR, origin);
        boolean spaced = input.at + 1 < input.to && file[input.at] == '[';
        if (spaced && (IdentifierChars.isDigit(file[input.at + 1]) || "-.\\".indexOf(file[input.at + 1]) >= 0)) {
            input.optional();
        }
    }

    /** Drops a length such as {@code -3.5pt}, and leaves a gap for one that moves to the right. */
    private void dimension(Command command, int origin) {
        boolean back = input.take('-');
        while (IdentifierChars.isDigit(input.peek()) || input.peek() == '.') {
            input.at++;
            input.spend(1);
        }
        for (int unit = input.peek() == '\\' ? 1 : 2; unit > 0; unit--) {
            input.argument();
        }
        if (!back && command.name.matches("[hm]?(kern|skip)")) {
            expanded.add(command.name.startsWith("m") ? TextSlice.THIN_SPACE : (byte) '\t', origin);
        }
    }

    private void verbatim() {
        if (input.at == input.to || file[input.at] < 0) {
            return;
        }
        byte close = file[input.at] == '{' ? (byte) '}' : file[input.at];
        for (input.at++; input.at < input.to && file[input.at] != close; input.at++) {
            if (SourceText.endsLine(file[input.at])) {
                return;
            }
            input.spend(1);
            expanded.add(
                    file[input.at] >= 0 && file[input.at] < ' ' ? (byte) ' ' : file[input.at], input.origin(input.at));
        }
        input.at = Math.min(input.to, input.at + 1);
    }

    /** Handles MathJax's <code>&#92;unicode{x21D3}</code>, which names a character by its code point. */
    private void unicode(String code, int origin) {
        int c = code.matches("x\\p{XDigit}{1,5}") ? Integer.parseInt(code.substring(1), 16) : 0;
        if (c > 0 && Messages.isVisible(c)) {
            expanded.add(Character.toString(c), origin);
        } else {
            unknown("unicode", origin);
        }
    }
}
