package dev.grader.core.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.Systems;
import dev.grader.core.internal.language.RuleSystem;
import java.util.Arrays;
import java.util.List;

/** A text in a bundled system. As bytes, the first picks the system, so that a fuzzer can vary both. */
record Sample(RuleSystem system, byte[] text) {
    static final List<String> SYSTEMS = Systems.names();

    static Sample of(byte[] input) {
        String name = SYSTEMS.get(input.length == 0 ? 0 : (input[0] & 0xFF) % SYSTEMS.size());
        return new Sample(Systems.bundled(name), Arrays.copyOfRange(input, Math.min(1, input.length), input.length));
    }

    static byte[] bytes(String system, String text) {
        return ((char) SYSTEMS.indexOf(system) + text).getBytes(UTF_8);
    }
}
