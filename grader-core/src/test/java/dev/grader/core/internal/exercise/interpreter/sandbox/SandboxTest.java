package dev.grader.core.internal.exercise.interpreter.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.grader.core.Interpreters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SandboxTest {
    private static final ResourceLimits LIMITS = new ResourceLimits(Duration.ofSeconds(5), 64);

    /** Takes this many MiB in the given way, and holds them for a moment. */
    private static ProcessResult hold(Sandbox sandbox, String way, int mebibytes) {
        String program = """
                import ctypes, mmap, os, time
                size = %d << 20
                def fill(descriptor):
                    for _ in range(size >> 20): os.write(descriptor, bytes(1 << 20))
                def touch(memory):
                    for at in range(0, size, 4096): memory[at] = 1
                    return memory
                kept = [%s for i in range(4)]
                time.sleep(0.3 if size > 1 << 20 else 0)
                """.formatted(mebibytes / 4, way);
        try (SandboxSession session = sandbox.open(List.of(), Map.of("hold.py", program.getBytes(UTF_8)))) {
            return session.run("python3 hold.py", "", LIMITS);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "fill(os.open(f'/tmp/{i}', os.O_RDWR + os.O_CREAT)) | true",
                "fill(os.open(f'/dev/shm/{i}', os.O_RDWR + os.O_CREAT)) | true",
                "fill(os.memfd_create('m')) | false",
                "touch(mmap.mmap(-1, size)) | false",
                "touch(mmap.mmap(os.open('/dev/zero', os.O_RDWR), size)) | false",
                "1 / (1 + ctypes.CDLL(None).shmget(0, size, 0o600)) | false"
            })
    void theMemoryLimitCoversFilesInMemoryAndSharedMemory(String way, boolean allowedIfSmall) {
        Interpreters.assumeTools("python3");
        Sandbox sandbox = Sandbox.confined(List.of());

        assertThat(hold(sandbox, way, 192).succeeded()).isFalse();
        assertThat(hold(sandbox, way, 4).succeeded()).isEqualTo(allowedIfSmall);
    }

    @Test
    void aProgramThatEndsTheSandboxsShellCostsOnlyThatRun() {
        Interpreters.assumeTools();
        try (SandboxSession session = Sandbox.confined(List.of()).open(List.of(), Map.of())) {
            assertThat(session.run("kill -9 $$", "", LIMITS).succeeded()).isFalse();
            assertThat(session.runWithArgument("echo", "it's $HOME `id`", LIMITS)
                            .output())
                    .isEqualTo("it's $HOME `id`\n");
        }
    }

    /** Only root can change its user, so this is skipped for others even on CI. */
    @Test
    void aSeparateUserReachesNoSecretAndLeavesNothingBehind(@TempDir Path folder) throws IOException {
        assumeTrue(Sandbox.isRoot());
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path open = Files.writeString(folder.resolve("open"), "public\n");
        Path secret = Files.writeString(
                Files.createDirectory(folder.resolve("source")).resolve("e.yaml"), "seed\n");
        Path results = Files.createDirectory(folder.resolve("results"));
        Files.setPosixFilePermissions(results, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path left = Path.of("/tmp", "left-" + UUID.randomUUID());
        Sandbox sandbox = Sandbox.separateUser(List.of(folder.resolve("source"), results));
        String script =
                "cat %s %s; touch %s/r %s; echo mine > driver; rm -f driver; cat driver; setsid sleep 100 & echo $!"
                        .formatted(open, secret, results, left);

        List<String> output;
        try (SandboxSession session = sandbox.open(List.of(), Map.of("driver", "theirs\n".getBytes(UTF_8)))) {
            output = session.run(script, "", LIMITS).output().lines().toList();
            assertThat(left).exists();
        }

        assertThat(output).hasSize(3).startsWith("public", "theirs");
        assertThat(ProcessHandle.of(Long.parseLong(output.get(2)))
                        .map(ResourceMonitor::status)
                        .orElse(""))
                .doesNotContain("sleeping");
        assertThat(results).isEmptyDirectory();
        assertThat(left).doesNotExist();
        assertThat(Files.getPosixFilePermissions(folder.resolve("source"))).contains(PosixFilePermission.OTHERS_READ);
    }

    @Test
    void aSeparateUsersFilesInMemoryCount() {
        assumeTrue(Sandbox.isRoot() && Files.exists(Path.of("/usr/bin/python3")));

        assertThat(hold(
                                Sandbox.separateUser(List.of()),
                                "fill(os.open(f'/dev/shm/{os.getuid()}-{i}', os.O_RDWR + os.O_CREAT))",
                                100)
                        .succeeded())
                .isFalse();
    }
}
