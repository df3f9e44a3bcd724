package dev.grader.core.internal.exercise.interpreter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.exercise.file.YamlEntry;
import dev.grader.core.internal.exercise.file.YamlMapping;
import dev.grader.core.internal.exercise.interpreter.sandbox.ExpectedFiles;
import dev.grader.core.internal.exercise.interpreter.sandbox.ResourceLimits;
import dev.grader.core.internal.exercise.model.ExerciseContext;
import dev.grader.core.internal.exercise.model.ExerciseFiles;
import dev.grader.core.internal.text.Messages;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How students' programs are built and run.
 *
 * @param run the shell command that starts one
 * @param build the shell command that builds it, or null
 * @param supplied the exercise's own files, by their paths in the working folder
 * @param limits the limits for one run
 * @param totalTime the time limit for all of one student's runs together
 * @param chargesFinishedRuns whether a run that ends by itself counts against that total
 * @param stuckStatuses the exit statuses that mean that the program is stuck
 */
record RunCommands(
        String run,
        @Nullable String build,
        Protocol protocol,
        Map<String, byte[]> supplied,
        ExpectedFiles files,
        RequiredTools tools,
        ResourceLimits limits,
        Duration totalTime,
        boolean chargesFinishedRuns,
        List<Integer> stuckStatuses) {
    /** The keys that have a meaning only beside {@code run}. */
    static final List<String> KEYS = List.of("build", "protocol", "file", "files", "needs", "stuck-status", "limits");

    private static final List<String> LIMIT_KEYS = List.of("seconds", "total-seconds", "memory");
    private static final Duration BUILD_TIME = Duration.ofSeconds(60);

    /** Reads the keys. Returns null if there is no {@code run}, in which case students submit their output. */
    static @Nullable RunCommands read(ExerciseContext context) {
        YamlMapping entries = context.entries();
        Protocol protocol = entries.find("protocol")
                .map(entry -> entry.oneOf(Protocol.class))
                .orElse(Protocol.LINES);
        if (entries.find("run").isEmpty()) {
            for (String key : KEYS) {
                if (entries.find(key).isPresent() && !(key.equals("protocol") && protocol == Protocol.LINES)) {
                    throw entries.require(key)
                            .error("needs 'run'. Without it, students hand in their interpreter's outputs.");
                }
            }
            return null;
        }
        String run = entries.require("run").text();
        String build = entries.find("build").map(YamlEntry::text).orElse(null);
        Map<String, byte[]> supplied = supplied(context);
        String file = entries.find("file").map(RunCommands::fileName).orElse(null);
        if (file != null && supplied.containsKey(file)) {
            throw entries.require("file")
                    .error("names the student's file, so it cannot be one of the exercise's 'files'.");
        }
        YamlMapping limits =
                entries.find("limits").map(entry -> entry.mapping(LIMIT_KEYS)).orElse(YamlMapping.EMPTY);
        int seconds = limits.integer("seconds", 1, 600, 3);
        return new RunCommands(
                run,
                build,
                protocol,
                supplied,
                ExpectedFiles.of(run, build, file, supplied.keySet()),
                new RequiredTools(entries, supplied),
                new ResourceLimits(Duration.ofSeconds(seconds), limits.integer("memory", 16, 65_536, 512)),
                Duration.ofSeconds(limits.integer("total-seconds", 1, 3_600, 10 * seconds)),
                protocol == Protocol.LINES || limits.find("total-seconds").isPresent(),
                entries.items("stuck-status").stream()
                        .map(item -> item.integer(1, 255))
                        .toList());
    }

    /**
     * Returns the limits for the build, which are higher because compilers need more than the programs that they make.
     */
    ResourceLimits forBuilding() {
        return new ResourceLimits(BUILD_TIME, Math.max(limits.mebibytes(), 1_024));
    }

    /** Reads {@code files}: a list of paths beside the exercise file, or a mapping from paths to their text. */
    private static Map<String, byte[]> supplied(ExerciseContext context) {
        Map<String, byte[]> files = new TreeMap<>();
        YamlEntry entry = context.entries().find("files").orElse(null);
        boolean inline = entry != null && entry.isMapping();
        for (YamlEntry item : entry == null ? List.<YamlEntry>of() : inline ? entry.children() : entry.items()) {
            String path = inline ? item.key().substring("files.".length()) : item.text();
            if (!ExerciseFiles.isRelativePath(path)) {
                throw item.error(
                        "must name a file in the exercise's folder or below it, such as driver.py, in letters, digits and `_.+-`.");
            }
            if (files.keySet().stream()
                    .anyMatch(other -> (other + "/").startsWith(path + "/") || path.startsWith(other + "/"))) {
                throw item.error("names " + Messages.quote(path) + " twice.");
            }
            files.put(
                    path,
                    item.read(text -> inline
                            ? item.scalar().getBytes(UTF_8)
                            : context.files().read().apply(text)));
        }
        return files;
    }

    private static String fileName(YamlEntry entry) {
        if (!entry.text().matches("[\\w-][\\w.-]{0,100}")) {
            throw entry.error("must be a file's name alone, such as main.py.");
        }
        return entry.text();
    }
}
