package dev.grader.core.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.grader.core.Systems;
import dev.grader.core.internal.derivation.explain.RuleReferenceText;
import dev.grader.core.internal.language.RuleSystem;
import dev.grader.core.internal.language.loader.RuleFileException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** The rule language. A file is refused in a short message, or gives a system that can be shown and used. */
final class RuleFileTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return Sample.SYSTEMS.stream().map(RuleFileTarget::source).toList();
    }

    private static byte[] source(String name) {
        try (InputStream in = Systems.class.getResourceAsStream("/dev/grader/exercises/systems/" + name + ".rules")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean reads(byte[] input) {
        RuleSystem system;
        try {
            system = Systems.of(new String(input, UTF_8));
        } catch (RuleFileException exception) {
            assertThat(exception.getMessage().length()).isBetween(1, 4_000);
            return false;
        }
        assertThat(RuleReferenceText.of(system)).startsWith(system.name());
        assertThat(Systems.check(system, "0 ⇓ 0 ?", null).findings()).isNotEmpty();
        return true;
    }
}
