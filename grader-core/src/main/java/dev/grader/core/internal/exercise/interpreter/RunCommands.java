package dev.grader.core.internal.exercise.interpreter;

import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.file.YamlMapping;
import dev.grader.core.internal.exercise.interpreter.sandbox.ResourceLimits;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How students' programs are built and run.
 *
 * @param run the shell command that starts one
 * @param build the shell command that builds it, if any
 * @param file the name that a lone file is given
 * @param allowance what one run may use
 * @param total the time that all the runs of one student may take
 */
record RunCommands(String run, @Nullable String build, String file, ResourceLimits allowance, Duration total) {
    private static final Pattern SOURCE = Pattern.compile("(?<![\\w/.*-])(?:\\./)?([\\w-]+\\.[A-Za-z]+)(?![\\w/])");
    private static final List<String> LIMIT_KEYS = List.of("seconds", "total-seconds", "memory");
    private static final Duration BUILDING = Duration.ofSeconds(60);

    /** Null if students hand in outputs instead. */
    static @Nullable RunCommands read(YamlMapping entries) {
        if (entries.find("run").isEmpty()) {
            for (String key : List.of("build", "file", "limits")) {
                entries.find(key).ifPresent(entry -> {
                    throw entry.refuse("needs 'run'. Without it, students hand in their interpreter's outputs.");
                });
            }
            return null;
        }
        String run = entries.require("run").text();
        String build = entries.find("build").map(YamlEntry::text).orElse(null);
        YamlMapping limits =
                entries.find("limits").map(entry -> entry.mapping(LIMIT_KEYS)).orElse(YamlMapping.EMPTY);
        int seconds = limits.integer("seconds", 1, 600, 3);
        return new RunCommands(
                run,
                build,
                entries.find("file").map(RunCommands::fileName).orElseGet(() -> mentioned(build + " " + run)),
                new ResourceLimits(Duration.ofSeconds(seconds), limits.integer("memory", 16, 65_536, 512)),
                Duration.ofSeconds(limits.integer("total-seconds", 1, 3_600, 10 * seconds)));
    }

    /** Compilers take more than the programs that they make. */
    ResourceLimits forBuilding() {
        return new ResourceLimits(BUILDING, Math.max(allowance.mebibytes(), 1_024));
    }

    private static String fileName(YamlEntry entry) {
        if (!entry.text().matches("[\\w-][\\w.-]{0,100}")) {
            throw entry.refuse("must be a file's name alone, such as main.py.");
        }
        return entry.text();
    }

    private static String mentioned(String commands) {
        return SOURCE.matcher(commands)
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse("main");
    }
}
