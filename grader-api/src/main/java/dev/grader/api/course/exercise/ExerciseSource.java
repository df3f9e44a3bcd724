package dev.grader.api.course.exercise;

import dev.grader.core.InputFiles;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * An exercise file, and the files that lie beside it.
 *
 * @param files texts by their paths relative to the exercise file, such as its driver
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ExerciseSource(byte[] bytes, Map<String, String> files) {
    /** Keeps only the files that the exercise names. {@code beside} looks one up by its relative path. */
    static ExerciseSource of(byte[] bytes, Function<String, @Nullable String> beside) {
        Map<String, String> files = new TreeMap<>();
        for (String path : InputFiles.namedByExercise(bytes)) {
            Optional.ofNullable(beside.apply(path)).ifPresent(text -> files.put(path, text));
        }
        return new ExerciseSource(bytes, files);
    }

    static ExerciseSource stored(byte[] bytes, String filesAsJson) {
        Map<String, String> files = new TreeMap<>();
        JsonMapper.shared()
                .readTree(filesAsJson)
                .properties()
                .forEach(file -> files.put(file.getKey(), file.getValue().asString()));
        return new ExerciseSource(bytes, files);
    }

    /** Equal files give equal text. */
    String filesAsJson() {
        return JsonMapper.shared().writeValueAsString(new TreeMap<>(files));
    }
}
