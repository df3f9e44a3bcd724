package dev.grader.core.internal.language.loader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import dev.grader.core.internal.text.SourceText;
import dev.grader.core.internal.text.SpellingSuggester;
import dev.grader.core.internal.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds rule files by name. A name in a file is looked up beside that file first, and then among the bundled systems.
 */
public final class RuleFileResolver {
    private static final String BUNDLED = "/dev/grader/exercises/";
    private static final String EXTENSION = ".rules";

    /** A rule file, and the resolver for the names that it refers to. */
    record Found(String identity, RuleFile file, RuleFileResolver resolver) {}

    private final @Nullable Path folder;
    private final Function<String, Optional<String>> customTexts;

    private RuleFileResolver(@Nullable Path folder, Function<String, Optional<String>> customTexts) {
        this.folder = folder;
        this.customTexts = customTexts;
    }

    /** Finds only bundled systems. It never reads a path, so it is safe for untrusted names. */
    public static RuleFileResolver bundled() {
        return of(name -> Optional.empty());
    }

    /** Looks in the given texts first, and then among the bundled systems. It never reads a path. */
    public static RuleFileResolver of(Function<String, Optional<String>> customTexts) {
        return new RuleFileResolver(null, customTexts);
    }

    /** Looks for a path relative to this folder first, and then among the bundled systems. */
    public static RuleFileResolver in(Path folder) {
        return new RuleFileResolver(folder, name -> Optional.empty());
    }

    public static List<String> bundledNames() {
        return requireNonNull(resource("systems/index.txt")).lines().toList();
    }

    Found text(String name, String text) {
        try {
            String plain = new String(TextDecoder.notation(text.getBytes(UTF_8)).bytes(), UTF_8);
            return new Found("text " + name, new RuleFile(name, plain), this);
        } catch (InputException exception) {
            throw new RuleFileException(name, exception.getMessage());
        }
    }

    static Found file(Path file) {
        String shown = Messages.visible(file.toString());
        byte[] bytes = {};
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(8 << 20);
            Path parent = file.getParent();
            return new Found(
                    file.toRealPath().toString(),
                    new RuleFile(shown, new String(TextDecoder.notation(bytes).bytes(), UTF_8)),
                    in(parent == null ? Path.of("") : parent));
        } catch (IOException e) {
            throw RuleFileException.missing("Cannot read " + shown + ": " + Messages.reason(e) + ".");
        } catch (InputException exception) {
            throw new RuleFileException(
                    shown + ":"
                            + new SourceText(bytes).position(exception.offset()).line(),
                    exception.getMessage());
        }
    }

    /**
     * Finds a system. The file {@code importer} is skipped, so that it can extend a bundled system of the same name.
     */
    Found find(String name, String importer) {
        Found found = findCustom(name);
        if (found != null && !found.identity().equals(importer)) {
            return found;
        }
        String text = name.matches("[A-Za-z0-9-][A-Za-z0-9/-]*") && !name.contains("//")
                ? resource("systems/" + name + EXTENSION)
                : null;
        if (text != null) {
            return new Found("bundled " + name, new RuleFile(name + EXTENSION, text), bundled());
        }
        if (found != null) {
            return found;
        }
        throw RuleFileException.missing("There is no system " + Messages.quote(name) + "." + suggestion(name));
    }

    private static String suggestion(String name) {
        List<String> names = bundledNames();
        for (String bundled : names) {
            if (bundled.toLowerCase(Locale.ROOT).endsWith("/" + name.toLowerCase(Locale.ROOT))) {
                return " Did you mean " + bundled + "?";
            }
        }
        return SpellingSuggester.offer(name, names);
    }

    private @Nullable Found findCustom(String name) {
        if (folder == null) {
            Optional<String> text = customTexts.apply(name);
            return text.isPresent() ? text(name, text.get()) : null;
        }
        try {
            Path file = folder.resolve(name.endsWith(EXTENSION) ? name : name + EXTENSION);
            return Files.isRegularFile(file) ? file(file) : null;
        } catch (InvalidPathException e) {
            return null;
        }
    }

    /** Returns the text of a file under the bundled {@code exercises} folder, or null if there is none. */
    public static @Nullable String resource(String name) {
        try (InputStream in = RuleFileResolver.class.getModule().getResourceAsStream(BUNDLED + name)) {
            return in == null ? null : new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
