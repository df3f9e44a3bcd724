package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which files an exercise's commands expect in the working folder.
 *
 * @param main the name that a lone file is given
 * @param mainIsKnown false if the commands name no source file, as {@code make} does not
 * @param sources the files that the student may be expected to hand in
 * @param products the files that the build makes
 * @param supplied the exercise's own files
 */
public record ExpectedFiles(
        String main, boolean mainIsKnown, Set<String> sources, Set<String> products, Set<String> supplied) {
    static final List<String> MAKEFILES = List.of("GNUmakefile", "makefile", "Makefile");

    /** {@code file} is the exercise's own word on the name of a lone file, or null. */
    public static ExpectedFiles of(String run, @Nullable String build, @Nullable String file, Set<String> supplied) {
        ShellCommands running = new ShellCommands(run);
        ShellCommands building = new ShellCommands(build == null ? "" : build);
        Set<String> products = new HashSet<>(building.made());
        products.addAll(running.made());
        if (build != null) {
            running.started().stream()
                    .filter(name -> !building.files().contains(name) && !name.endsWith(".sh"))
                    .forEach(products::add);
        }
        Set<String> sources = new LinkedHashSet<>(building.files());
        sources.addAll(running.files());
        sources.removeAll(products);
        sources.removeAll(supplied);
        boolean makes = building.tools().contains("make") || running.tools().contains("make");
        Optional<String> main = Optional.ofNullable(file)
                .or(() -> sources.stream()
                        .filter(name -> name.matches("[\\w/-]+\\.[A-Za-z]+"))
                        .findFirst())
                .or(() -> build == null && !makes ? sources.stream().findFirst() : Optional.empty());
        if (makes && MAKEFILES.stream().noneMatch(supplied::contains)) {
            sources.addAll(MAKEFILES);
        }
        main.ifPresent(sources::add);
        return new ExpectedFiles(main.orElse("main"), main.isPresent(), sources, products, supplied);
    }

    /** Returns true if a lone file is to keep this name, and not to be given {@link #main}. */
    boolean keeps(String name) {
        return !name.equals(main) && !products.contains(name) && (sources.contains(name) || !mainIsKnown);
    }

    /** Returns true if a student's file of this name would replace one of the exercise's, or be used in its stead. */
    boolean isOverridden(String name) {
        return supplied.stream()
                .anyMatch(own -> own.equals(name)
                        || own.startsWith(name + "/")
                        || name.startsWith(own + "/")
                        || (MAKEFILES.contains(own) && MAKEFILES.contains(name)));
    }
}
