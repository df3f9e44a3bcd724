package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What an exercise's shell commands name: the tools that they call, and the files that they read and make. This reads
 * simple commands joined by {@code &&}, {@code ;} and {@code |}, and claims nothing about more intricate ones.
 */
public final class ShellCommands {
    private static final Pattern TOKEN = Pattern.compile(
            "#.*|&&|\\|\\||\\d?[<>]+&?|[;|&()\\n]|(?:'[^']*+'|\"(?:\\\\.|[^\"\\\\])*+\"|\\\\(?s:.)|[^\\s;|&()<>'\"\\\\])++");
    private static final Pattern PLAIN = Pattern.compile("[\\w./+][\\w./+-]*");
    private static final Set<String> SEPARATORS = Set.of("&&", ";", "|", "&", "\n", "||");
    /** After one of these, a command may never run, or may be found elsewhere. */
    private static final Pattern INTRICATE =
            Pattern.compile("if|case|for|while|until|alias|\\.|source|[({]|<<.*|PATH=.*");

    private static final Pattern PREFIX =
            Pattern.compile("exec|env|time|!|if|then|else|elif|while|until|do|\\{|\\w+=.*");

    private final Set<String> tools = new LinkedHashSet<>();
    private final Set<String> files = new LinkedHashSet<>();
    private final Set<String> started = new LinkedHashSet<>();
    private final Set<String> made = new LinkedHashSet<>();

    private final Set<String> mentioned = new LinkedHashSet<>();

    public ShellCommands(String script) {
        List<String> tokens = TOKEN.matcher(script)
                .results()
                .map(MatchResult::group)
                .filter(token -> !token.startsWith("#"))
                .toList();
        boolean certain = true;
        boolean atStart = true;
        boolean optional = false;
        String previous = "";
        String tool = "";
        for (String token : tokens) {
            String word = token.replaceAll("['\"]", "");
            certain &= !INTRICATE.matcher(token).matches() || (!atStart && !token.matches("\\(|<<.*|PATH=.*"));
            if (SEPARATORS.contains(token)) {
                // In `python3 main.py || python main.py`, either tool will do.
                optional |= token.equals("||");
                tools.addAll(certain && !optional && !tool.isEmpty() ? List.of(tool) : List.of());
                optional = token.equals("||");
                tool = "";
                atStart = true;
            } else if (!atStart || !PREFIX.matcher(word).matches()) {
                if (PLAIN.matcher(word).matches()) {
                    boolean isTool = atStart && (word.startsWith("/") || !word.contains("/"));
                    tool = isTool ? word : tool;
                    mentioned.addAll(isTool ? List.of(word) : List.of());
                    addFile(isTool ? "" : word, atStart, previous);
                }
                atStart = false;
            }
            previous = token;
        }
        tools.addAll(certain && !optional && !tool.isEmpty() ? List.of(tool) : List.of());
    }

    private void addFile(String word, boolean isStarted, String previous) {
        String name = word.replaceFirst("^(\\./|/submission/)", "");
        if (!name.isEmpty() && !name.startsWith("/") && !name.startsWith("..") && !name.equals(".")) {
            (previous.equals("-o") || previous.matches("\\d?>+&?") ? made : files).add(name);
            started.addAll(isStarted ? List.of(name) : List.of());
        }
    }

    /** Returns the text as one word of the shell, in which nothing is special. */
    public static String quote(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    /** Returns the commands that the machine must have, such as {@code gcc}. */
    public Set<String> tools() {
        return tools;
    }

    /** Returns the words that stand where a command does, even in a branch or a loop, which may never run. */
    public Set<String> possibleTools() {
        return mentioned;
    }

    /** Returns the words that may be files of the working folder, in order. */
    public Set<String> files() {
        return files;
    }

    /** Returns the files that are started as programs, such as {@code calc} in {@code ./calc}. */
    public Set<String> started() {
        return started;
    }

    /** Returns the files that follow {@code -o} or {@code >}. */
    public Set<String> made() {
        return made;
    }
}
