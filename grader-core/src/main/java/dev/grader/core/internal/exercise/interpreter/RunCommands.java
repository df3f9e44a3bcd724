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
 * @param build the shell command that builds it, or null
 * @param file the name given to a submission that is a single file
 * @param limits the limits for one run
 * @param totalTime the time limit for all of one student's runs together
 */
record RunCommands(String run, @Nullable String build, String file, ResourceLimits limits, Duration totalTime) {
    private static final Pattern SOURCE = Pattern.compile("(?<![\\w/.*-])(?:\\./)?([\\w-]+\\.[A-Za-z]+)(?![\\w/])");
    private static final List<String> LIMIT_KEYS = List.of("seconds", "total-seconds", "memory");
    private static final Duration BUILD_TIME = Duration.ofSeconds(60);

    /** Reads the keys. Returns null if there is no {@code run}, in which case students submit their output. */
    static @Nullable RunCommands read(YamlMapping entries) {
        if (entries.find("run").isEmpty()) {
            for (String key : List.of("build", "file", "limits")) {
                entries.find(key).ifPresent(entry -> {
                    throw entry.error("needs 'run'. Without it, students hand in their interpreter's outputs.");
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
                entries.find("file").map(RunCommands::fileName).orElseGet(() -> mentionedFile(build + " " + run)),
                new ResourceLimits(Duration.ofSeconds(seconds), limits.integer("memory", 16, 65_536, 512)),
                Duration.ofSeconds(limits.integer("total-seconds", 1, 3_600, 10 * seconds)));
    }

    /**
     * Returns the limits for the build, which are higher because compilers need more than the programs that they make.
     */
    ResourceLimits forBuilding() {
        return new ResourceLimits(BUILD_TIME, Math.max(limits.mebibytes(), 1_024));
    }

    private static String fileName(YamlEntry entry) {
        if (!entry.text().matches("[\\w-][\\w.-]{0,100}")) {
            throw entry.error("must be a file's name alone, such as main.py.");
        }
        return entry.text();
    }

    private static String mentionedFile(String commands) {
        return SOURCE.matcher(commands)
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse("main");
    }
}
