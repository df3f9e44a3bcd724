package dev.grader.core.internal.derivation.read.latex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.derivation.read.latex.CommandDefinition.Macro;
import dev.grader.core.internal.derivation.read.latex.InputStack.Scope;
import dev.grader.core.internal.derivation.read.latex.InputStack.Segment;
import dev.grader.core.internal.text.Budget;
import dev.grader.core.internal.text.ByteKeyMap;
import dev.grader.core.internal.text.IdentifierChars;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.Utf8;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table of commands. It parses the document's macro definitions, and expands their uses. */
final class MacroTable {
    /** A command's name and its current definition, which is null if it is unknown. */
    static final class Command {
        final String name;

        @Nullable
        CommandDefinition definition;

        Command(String name) {
            this.name = name;
            definition = KnownCommands.named(name);
        }
    }

    /** A definition to restore when the group at this depth ends. */
    private record Shadowed(Command command, CommandDefinition definition, int depth) {}

    private final InputStack input;
    private final Budget budget;
    private final ByteKeyMap<Command> commands = new ByteKeyMap<>();
    private final Deque<Shadowed> shadowed = new ArrayDeque<>();
    private int depth;

    MacroTable(InputStack input, Budget budget) {
        this.input = input;
        this.budget = budget;
    }

    Command command(byte[] text, int from, int to) {
        Command command = commands.get(text, from, to, budget);
        if (command == null) {
            command = new Command(Utf8.string(text, from, to));
            commands.put(text, from, to, command);
        }
        return command;
    }

    Command command(String name) {
        byte[] bytes = name.getBytes(UTF_8);
        return command(bytes, 0, bytes.length);
    }

    void enterGroup() {
        depth++;
    }

    /**
     * Restores shadowed definitions. Unlike in TeX, a command that was new in the group stays defined, since people
     * wrap definitions in braces on web pages.
     */
    void leaveGroup() {
        for (; !shadowed.isEmpty() && shadowed.element().depth() >= depth; shadowed.pop()) {
            shadowed.element().command().definition = shadowed.element().definition();
        }
        depth = Math.max(0, depth - 1);
    }

    private void bind(Command command, @Nullable CommandDefinition definition, boolean global) {
        if (depth > 0 && command.definition != null && !global) {
            shadowed.push(new Shadowed(command, command.definition, depth));
        }
        command.definition = definition;
    }

    /** Consumes the name of the command that is being defined. */
    private Command defined() {
        String name = input.word(input.argument());
        return command(name.startsWith("\\") ? name.substring(1) : " " + name);
    }

    /** Parses {@code \def\name#1,#2;{body}}. */
    void def(boolean global) {
        Command command = defined();
        input.peek();
        int start = input.at;
        while (input.at < input.to && input.file[input.at] != '{' && input.file[input.at] != '}') {
            input.at = input.tokenEnd(input.at);
        }
        input.spend(input.at - start);
        String[] parts = Utf8.string(input.file, start, input.at).split("#+[1-9]", -1);
        List<String> ends = new ArrayList<>();
        for (int i = 1; i < parts.length; i++) {
            ends.add(parts[i].strip());
        }
        bind(command, macro(ends, parts[0].strip(), null, input.argument()), global);
    }

    void let() {
        Command command = defined();
        input.take('=');
        Segment other = input.argument();
        String name = input.word(other);
        bind(
                command,
                name.startsWith("\\") ? command(name.substring(1)).definition : macro(List.of(), "", null, other),
                false);
    }

    /** Parses {@code \newcommand{\name}[count][default]{body}}. */
    void newCommand(boolean replaces) {
        input.take('*');
        Command command = defined();
        Macro macro = withParameters();
        if (replaces || command.definition == null) {
            bind(command, macro, false);
        }
    }

    void newEnvironment() {
        input.take('*');
        String name = input.word(input.argument());
        bind(command("begin " + name), withParameters(), false);
        bind(command("end " + name), macro(List.of(), "", null, input.argument()), false);
    }

    /**
     * Parses {@code \NewDocumentCommand}. Only mandatory arguments and an optional first one are supported: any other
     * kind leaves the command unknown.
     */
    void documentCommand() {
        Command command = defined();
        Segment kinds = input.argument();
        String letters = input.word(kinds);
        Segment body = input.argument();
        Segment defaultArgument = letters.startsWith("o") ? Segment.EMPTY : null;
        int close = letters.indexOf('}');
        if (letters.startsWith("O{") && close > 0 && input.file[kinds.from()] == 'O') {
            defaultArgument = new Segment(
                    kinds.from() + 2, kinds.from() + letters.substring(0, close).getBytes(UTF_8).length, null, -1);
        }
        String rest = letters.substring(defaultArgument == null ? 0 : Math.max(close, 0) + 1)
                .replace(" ", "");
        int count = rest.length() + (defaultArgument == null ? 0 : 1);
        boolean plain = count <= 9 && rest.replace("m", "").isEmpty();
        bind(command, plain ? macro(Collections.nCopies(count, ""), "", defaultArgument, body) : null, false);
    }

    void pairedDelimiter() {
        bind(defined(), new CommandDefinition.DelimiterPair(input.argument(), input.argument()), false);
    }

    private Macro withParameters() {
        Segment counted = input.optional();
        String digits = counted == null ? "0" : input.word(counted);
        int count = digits.length() == 1 && IdentifierChars.isDigit(digits.charAt(0)) ? digits.charAt(0) - '0' : 0;
        Segment defaultArgument = count == 0 ? null : input.optional();
        return macro(Collections.nCopies(count, ""), "", defaultArgument, input.argument());
    }

    private Macro macro(List<String> ends, String opening, @Nullable Segment defaultArgument, Segment body) {
        input.spend(body.to() - body.from());
        boolean draws = false;
        boolean grouped = false;
        byte[] file = input.file;
        for (int at = body.from(); at < body.to(); at++) {
            grouped |= file[at] == '{';
            int end = at + 1;
            while (file[at] == '\\' && end < body.to() && InputStack.isLetter(file[end])) {
                end++;
            }
            CommandDefinition used = end > at + 1 ? command(file, at + 1, end).definition : null;
            draws |= used instanceof Macro macro
                    ? macro.drawsTree()
                    : used == CommandDefinition.Primitive.OVERLINE
                            || (used instanceof CommandDefinition.Output prints
                                    && ExpandedText.isCommand(prints.text().charAt(0)));
        }
        return new Macro(ends, opening, defaultArgument, body, draws && (grouped || !ends.isEmpty()));
    }

    /** Takes the macro's arguments, and puts its body next in the input. */
    void expand(Command command, Macro macro, int origin) {
        if (!macro.prefix().isEmpty()) {
            input.peek();
            delimited(command, macro.prefix(), origin);
        }
        List<Segment> arguments = new ArrayList<>(macro.delimiters().size());
        for (String end : macro.delimiters()) {
            Segment defaultArgument = arguments.isEmpty() ? macro.defaultArgument() : null;
            if (defaultArgument != null) {
                Segment given = input.optional();
                arguments.add(
                        given != null
                                ? given
                                : new Segment(
                                        defaultArgument.from(), defaultArgument.to(), defaultArgument.scope(), origin));
            } else {
                arguments.add(end.isEmpty() ? input.argument() : delimited(command, end, origin));
            }
        }
        Segment body = macro.body();
        Scope outer = body.scope();
        Scope scope = arguments.isEmpty() ? outer : new Scope(arguments, outer == null ? 1 : 2 * outer.level(), outer);
        if (scope != null && scope.level() > 8) {
            throw InputException.limit("defines macros within macros more than 4 deep, which is the limit.");
        }
        input.push(new Segment(
                body.from(), body.to(), scope, macro.drawsTree() && arguments.isEmpty() ? body.site() : origin));
    }

    private Segment delimited(Command command, String end, int origin) {
        if (input.at >= input.to) {
            input.advance();
        }
        Segment text = input.until(end.getBytes(UTF_8));
        if (text == null) {
            throw InputException.syntax(
                    "The definition of " + Messages.quote("\\" + command.name) + " asks for " + Messages.quote(end)
                            + " after it, which is missing here.",
                    origin);
        }
        return text;
    }
}
