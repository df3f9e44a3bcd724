package dev.grader.core.internal.exercise.interpreter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.file.YamlMapping;
import dev.grader.core.internal.exercise.interpreter.sandbox.MissingToolException;
import dev.grader.core.internal.exercise.interpreter.sandbox.ResourceLimits;
import dev.grader.core.internal.exercise.interpreter.sandbox.SandboxSession;
import dev.grader.core.internal.exercise.interpreter.sandbox.ShellCommands;
import dev.grader.core.internal.text.Messages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The compilers and runtimes that an exercise calls. If the machine lacks one, grading fails with no score. A command
 * that only the student's own script calls is not among them.
 */
final class RequiredTools {
    /** A script with one of these may get by without a tool that it mentions, or define commands of its own. */
    private static final Pattern HAS_ALTERNATIVES =
            Pattern.compile("\\|\\||\\(|<<|PATH=|\\b(case|command|which|type|alias)\\s");

    /** The place in the exercise file that asks for each tool. */
    private final Map<String, String> certain = new LinkedHashMap<>();
    /** Those in a branch or a loop, or in the exercise's own scripts and Makefile. Their lines may never run. */
    private final Map<String, String> possible = new LinkedHashMap<>();

    RequiredTools(YamlMapping entries, Map<String, byte[]> supplied) {
        for (String key : List.of("build", "run")) {
            entries.find(key).ifPresent(entry -> {
                add(new ShellCommands(entry.text()).tools(), entry, certain);
                addScript(entry.text(), entry);
            });
        }
        entries.items("needs").forEach(item -> certain.putIfAbsent(item.text(), item.place()));
        supplied.forEach((name, content) -> {
            String text = new String(content, UTF_8);
            if (name.endsWith(".sh")) {
                addScript(text, entries.require("files"));
            } else if (name.matches("(?i)(.*/)?(gnu)?makefile")) {
                // A recipe's line, or a variable such as `CC = gcc`.
                text.lines()
                        .filter(line -> line.matches("\t.*|(CC|CXX)\\s*[:?]?=.*"))
                        .forEach(line ->
                                addScript(line.replaceFirst("^\t[@+-]*|^[^=]*=", ""), entries.require("files")));
            }
        });
    }

    private void addScript(String script, YamlEntry entry) {
        ShellCommands commands = new ShellCommands(script);
        add(HAS_ALTERNATIVES.matcher(script).find() ? commands.tools() : commands.possibleTools(), entry, possible);
    }

    private static void add(Set<String> tools, YamlEntry entry, Map<String, String> places) {
        tools.stream()
                .filter(tool -> !tool.startsWith("/submission/") && !tool.startsWith("/tmp/"))
                .forEach(tool -> places.putIfAbsent(tool, entry.place()));
    }

    /** Throws unless the session has every tool that the commands are sure to call. */
    void require(SandboxSession session, ResourceLimits limits) {
        failOn(missing(certain, session, limits));
    }

    /** Throws if a failed build or run says that it did not find one of the tools, and the machine does lack it. */
    void requireNotToBlame(String errors, SandboxSession session, ResourceLimits limits) {
        Map<String, String> named = new LinkedHashMap<>(possible);
        named.keySet()
                .removeIf(
                        tool -> !Pattern.compile("(?i)" + Pattern.quote(tool) + ": (command )?(not found|no such file)")
                                .matcher(errors)
                                .find());
        if (!named.isEmpty()) {
            session.reset();
            failOn(missing(named, session, limits));
        }
    }

    /** Returns a warning for each tool that is missing. */
    List<String> lint(SandboxSession session, ResourceLimits limits) {
        Map<String, String> all = new LinkedHashMap<>(possible);
        all.putAll(certain);
        return missing(all, session, limits);
    }

    private static List<String> missing(Map<String, String> places, SandboxSession session, ResourceLimits limits) {
        return session.missing(places.keySet(), limits).stream()
                .filter(places::containsKey)
                .map(
                        tool -> places.get(tool) + " needs " + Messages.quote(tool)
                                + ", which the grading machine lacks. Install it under /usr, where students' programs can see it.")
                .toList();
    }

    private static void failOn(List<String> messages) {
        if (!messages.isEmpty()) {
            throw MissingToolException.withMessage(String.join(" ", messages));
        }
    }
}
