package dev.grader.core.internal.exercise.interpreter.sandbox;

import java.io.IOException;
import java.util.List;

/** Runs a trusted program as this process's own user, with only the limits on time, memory and output. */
final class NoIsolation implements Isolation {
    @Override
    public Launch prepare(SessionFolder folder, ResourceLimits limits) throws IOException {
        return new Launch(
                List.of(), folder.path().toString(), folder.newWorkFolder().toString(), false);
    }
}
