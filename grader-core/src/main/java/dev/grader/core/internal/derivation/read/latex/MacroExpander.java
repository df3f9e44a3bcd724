package dev.grader.core.internal.derivation.read.latex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.derivation.read.common.TextSlice;
import dev.grader.core.internal.derivation.read.latex.CommandDefinition.Primitive;
import dev.grader.core.internal.derivation.read.latex.InputStack.Text;
import dev.grader.core.internal.derivation.read.latex.MacroTable.Command;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.Utf8;
import java.util.HashSet;
import java.util.Set;

/** Turns LaTeX into a flat text: macros are expanded, symbols spelt out, and comments and matters of looks dropped. */
final class MacroExpander {
    private static final Set<String> UNREAD =
            Set.of("verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment");

    /** The packages that are loaded, or whose environments are used. */
    final Set<String> packages = new HashSet<>();

    final ExpandedText flat;

    private final InputStack input;
    private final byte[] file;
    private final MacroTable macros;
    private final Conditionals conditionals;
    private final Budget budget;

    private String macro = "";
    private int macroPlace;

    private boolean negated;
    private boolean ended;

    MacroExpander(byte[] file, int from, Budget budget) {
        this.file = file;
        this.budget = budget;
        input = new InputStack(file, from);
        macros = new MacroTable(input, budget);
        conditionals = new Conditionals(input, macros);
        flat = new ExpandedText(file.length - from);
    }

    void run() {
        try {
            while (!ended && input.settle()) {
                step();
            }
        } catch (InputException exception) {
            throw exception.isLimit() && !budget.isSpent()
                    ? InputException.limit("The macro " + Messages.quote("\\" + macro) + " " + exception.getMessage())
                            .at(macroPlace)
                    : exception.orAt(macroPlace);
        }
        flat.requireClosed();
    }

    private void step() {
        int start = input.at;
        int place = input.place(start);
        byte b = file[input.at++];
        input.spend(1);
        switch (b) {
            case '\\' -> command(start, place);
            case '{' -> {
                flat.openGroup(place);
                macros.enterGroup();
            }
            case '}' -> {
                flat.closeGroup(place);
                macros.leaveGroup();
            }
            case '$' -> flat.add(ExpandedText.BREAK, place);
            case '&' -> flat.add(ExpandedText.AMPERSAND, place);
            case '~' -> flat.add(TextSlice.THIN, place);
            case '_', '^' -> script(b, place);
            default -> {
                if (b >= 0 && b <= ' ') {
                    blank(start, place);
                } else if (negated && b == '=') {
                    print("=", place);
                } else {
                    strike(place);
                    int end = input.at;
                    while (end < input.to && isOrdinary(file[end], end + 1 < input.to ? file[end + 1] : 0)) {
                        end++;
                    }
                    input.spend(end - input.at);
                    input.at = end;
                    flat.copy(file, start, end, input.site);
                }
            }
        }
    }

    /** Whether a byte stands for itself, as a single space before such a byte does. */
    private static boolean isOrdinary(byte b, byte next) {
        return b == ' '
                ? next > ' ' && next != '\''
                : switch (b) {
                    case '\\', '{', '}', '$', '&', '~', '_', '^', '%', '#' -> false;
                    default -> b < 0 || b > ' ';
                };
    }

    private void blank(int start, int place) {
        int lines = 0;
        int end = start;
        for (; end < input.to && file[end] >= 0 && file[end] <= ' '; end++) {
            boolean crlf = file[end] == '\r' && end + 1 < input.to && file[end + 1] == '\n';
            lines += SourceText.endsLine(file[end]) && !crlf ? 1 : 0;
        }
        input.spend(end - input.at);
        input.at = end;
        // TeX drops the space after a command, and σ ' is not σ'.
        boolean primed = end < input.to && file[end] == '\'' && flat.at(flat.length() - 1) < 0;
        if (!primed && flat.at(flat.length() - 1) != ' ') {
            flat.add((byte) ' ', place);
        }
        if (lines > 1 && flat.depth() == 0) {
            flat.add(ExpandedText.BREAK, place);
        }
    }

    /** {@code x_1} is x1, {@code \to^*} is →* and {@code t^\prime} is t'. Other scripts keep their sign. */
    private void script(byte sign, int place) {
        flat.dropSpace();
        int next = input.peek();
        if (next == '{') {
            flat.openGroup(input.place(input.at++));
            macros.enterGroup();
            next = input.peek();
        }
        boolean plain = sign == '_'
                ? IdentifierChars.isDigit(next)
                : next == '*' || isNext("\\prime") || isNext("\\ast") || isNext("\\star");
        if (!plain && next != '}') {
            flat.add(sign, place);
        }
    }

    private boolean isNext(String text) {
        return Utf8.startsWith(file, input.at, input.to, text.getBytes(UTF_8));
    }

    private void command(int start, int place) {
        input.at = input.tokenEnd(start);
        input.spend(input.at - start - 1L);
        Command command = macros.command(file, start + 1, input.at);
        CommandDefinition definition = command.definition;
        if (definition instanceof CommandDefinition.Prints prints) {
            print(prints.text(), place);
        } else if (definition instanceof CommandDefinition.Styles styles) {
            style(styles, command, place);
        } else if (definition instanceof CommandDefinition.Macro own) {
            expand(command, own, place);
        } else if (definition instanceof CommandDefinition.Pair pair) {
            input.take('*');
            input.optional();
            Text inside = input.argument();
            input.push(new Text(pair.right().from(), pair.right().to(), null, place));
            input.push(inside);
            input.push(new Text(pair.left().from(), pair.left().to(), null, place));
        } else if (definition instanceof Primitive primitive) {
            primitive(primitive, command, place);
        } else {
            unknown(command.name, place);
        }
    }

    private void expand(Command command, CommandDefinition.Macro own, int place) {
        macro = command.name;
        macroPlace = place;
        macros.expand(command, own, place);
    }

    private void unknown(String name, int place) {
        flat.add(ExpandedText.UNKNOWN, place);
        flat.add(Messages.visible(Messages.shorten(name, 60)), place);
        flat.add(ExpandedText.UNKNOWN, place);
    }

    private void print(String text, int place) {
        boolean opposite = negated && (text.equals("=") || text.equals("∈"));
        negated &= !opposite;
        strike(place);
        flat.add(opposite ? (text.equals("=") ? "≠" : "∉") : text, place);
    }

    /** A stroke through any other symbol must not be lost, or a claim would be read as its opposite. */
    private void strike(int place) {
        if (negated) {
            negated = false;
            unknown("not", place);
        }
    }

    private void style(CommandDefinition.Styles styles, Command command, int place) {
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
        flat.add(styles.text(), place);
        boolean spaces = command.name.equals("xspace") || !InputStack.isLetter(command.name.charAt(0));
        if (styles.dropped() == 0 && !spaces) {
            input.peek();
        }
    }

    private void primitive(Primitive primitive, Command command, int place) {
        switch (primitive) {
            case DEF -> macros.def(command.name.equals("gdef") || command.name.equals("xdef"));
            case LET -> macros.let();
            case NEW_COMMAND -> macros.newCommand(true);
            case PROVIDE_COMMAND -> macros.newCommand(false);
            case DOCUMENT_COMMAND -> macros.documentCommand();
            case PAIRED_DELIMITER -> macros.pairedDelimiter();
            case NEW_ENVIRONMENT -> macros.newEnvironment();
            case BEGIN -> begin(input.word(input.argument()), place);
            case END -> end(input.word(input.argument()), place);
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
                    unknown(command.name, place);
                }
            }
            case ROW -> row(place);
            case DIMENSION -> dimension(command, place);
            case DELIMITER -> input.take('.');
            case NOT -> negated = true;
            case OVER -> flat.over(place);
            case STACK -> input.push(withTop(input.argument()));
            case LONG_ARROW -> flat.add("→", place);
            case VERBATIM -> verbatim();
            case UNICODE -> unicode(input.word(input.argument()), place);
        }
    }

    /** Takes the base of {@code \overset{top}{base}}, and has the top read after it. */
    private Text withTop(Text top) {
        Text base = input.argument();
        input.push(top);
        return base;
    }

    private void begin(String name, int place) {
        if (UNREAD.contains(name)) {
            input.skipPast(("\\end{" + name + "}").getBytes(UTF_8));
            return;
        }
        macros.enterGroup();
        Command own = macros.command("begin " + name);
        flat.add(ExpandedText.BREAK, place);
        if (own.definition instanceof CommandDefinition.Macro code) {
            expand(own, code, place);
            return;
        }
        if (name.startsWith("mathpar")) {
            packages.add("mathpartir");
        }
        if (name.contains("prooftree")) {
            flat.add(ExpandedText.BEGIN_TREE, place);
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

    private void end(String name, int place) {
        Command own = macros.command("end " + name);
        if (own.definition instanceof CommandDefinition.Macro code) {
            expand(own, code, place);
        } else if (name.contains("prooftree")) {
            flat.add(ExpandedText.END_TREE, place);
        }
        macros.leaveGroup();
        flat.add(ExpandedText.BREAK, place);
        ended = name.equals("document");
    }

    private void row(int place) {
        flat.add(TextSlice.PARTING, place);
        boolean spaced = input.at + 1 < input.to && file[input.at] == '[';
        if (spaced && (IdentifierChars.isDigit(file[input.at + 1]) || "-.\\".indexOf(file[input.at + 1]) >= 0)) {
            input.optional();
        }
    }

    /** Drops a length such as {@code -3.5pt}, and leaves a gap for one that moves to the right. */
    private void dimension(Command command, int place) {
        boolean back = input.take('-');
        while (IdentifierChars.isDigit(input.peek()) || input.peek() == '.') {
            input.at++;
            input.spend(1);
        }
        for (int unit = input.peek() == '\\' ? 1 : 2; unit > 0; unit--) {
            input.argument();
        }
        if (!back && command.name.matches("[hm]?(kern|skip)")) {
            flat.add(command.name.startsWith("m") ? TextSlice.THIN : (byte) '\t', place);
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
            flat.add(file[input.at] >= 0 && file[input.at] < ' ' ? (byte) ' ' : file[input.at], input.place(input.at));
        }
        input.at = Math.min(input.to, input.at + 1);
    }

    /** MathJax's way to name any character. */
    private void unicode(String code, int place) {
        int c = code.matches("x\\p{XDigit}{1,5}") ? Integer.parseInt(code.substring(1), 16) : 0;
        if (c > 0 && Messages.isVisible(c)) {
            flat.add(Character.toString(c), place);
        } else {
            unknown("unicode", place);
        }
    }
}
