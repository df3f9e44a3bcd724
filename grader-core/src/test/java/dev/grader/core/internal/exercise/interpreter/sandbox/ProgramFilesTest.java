package dev.grader.core.internal.exercise.interpreter.sandbox;

import static dev.grader.core.Interpreters.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.grader.core.internal.files.zip.Archive;
import dev.grader.core.internal.files.zip.ArchiveFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramFilesTest {
    private static final ExpectedFiles PYTHON = ExpectedFiles.of("python3 main.py", null, null, Set.of());
    private static final ExpectedFiles MAKE = ExpectedFiles.of("./calc", "make", null, Set.of());

    private static Map<String, String> files(byte[] submission, ExpectedFiles expected) {
        return ProgramFiles.of(submission, expected).stream()
                .collect(Collectors.toMap(ArchiveFile::name, file -> new String(file.read(1_000), UTF_8)));
    }

    private static byte[] tarGz(String name, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
            TarArchiveEntry link = new TarArchiveEntry("hw/link", TarArchiveEntry.LF_SYMLINK);
            link.setLinkName("/etc/passwd");
            tar.putArchiveEntry(link);
            tar.closeArchiveEntry();
            TarArchiveEntry file = new TarArchiveEntry(name);
            file.setSize(content.length);
            tar.putArchiveEntry(file);
            tar.write(content);
            tar.closeArchiveEntry();
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "python3 main.py, hw/main.py hw/lib.py report.pdf, main.py lib.py",
        "python3 main.py, a/hw/main.py a/notes.bin tests/x.in, main.py",
        "python3 main.py, hw/Solution.py report.docx, main.py",
        "python3 main.py, main-1.py old/main.py, main.py old/main.py",
        "python3 src/main.py, hw/src/main.py, src/main.py",
        "make && ./calc, hw/Makefile hw/src/a.c README.md, Makefile src/a.c",
        "python3 main.py, ../../main.py /etc/calc.py, main.py etc/calc.py"
    })
    void theProgramsFolderIsFound(String run, String handedIn, String expected) {
        byte[] zip = zip(Stream.of(handedIn.split(" ")).collect(Collectors.toMap(name -> name, name -> "")));

        assertThat(files(zip, ExpectedFiles.of(run, null, null, Set.of()))).containsOnlyKeys(expected.split(" "));
    }

    @Test
    void aTarArchiveIsUnpackedAloneOrBesideAReport() throws IOException {
        byte[] tar = tarGz("./hw/main.py", "pass".getBytes(UTF_8));

        assertThat(files(tar, PYTHON)).isEqualTo(Map.of("main.py", "pass"));
        assertThat(files(Archive.pack(Map.of("hw.tgz", tar, "report.pdf", new byte[0])), PYTHON))
                .isEqualTo(Map.of("main.py", "pass"));
    }

    @Test
    void anArchiveThatCannotBeUsedIsNeverTakenForSource() throws IOException {
        byte[] tar = tarGz("main.py", new byte[Archive.MAX_NESTED_BYTES + 1]);

        assertThatThrownBy(() -> files(tar, PYTHON)).hasMessageContaining("64 MiB");
        assertThatThrownBy(() -> files(Arrays.copyOf(tar, 60), PYTHON)).hasMessageContaining("damaged");
        assertThatThrownBy(() -> files("Rar!\u001A\u0007".getBytes(UTF_8), PYTHON))
                .hasMessageContaining("zip");
    }

    @Test
    void scriptsGetUnixLineEndsAndOtherFilesKeepTheirs() {
        Map<String, String> windows = Map.of("Makefile", "a:\r\n", "go", "\uFEFF#!/bin/sh\r\n", "data.csv", "1\r\n");

        assertThat(files(zip(windows), MAKE))
                .isEqualTo(Map.of("Makefile", "a:\n", "go", "#!/bin/sh\n", "data.csv", "1\r\n"));
    }

    @Test
    void oldBuildProductsAreOlderThanTheSourceOrGone() {
        List<ArchiveFile> uploads = List.of(
                ArchiveFile.of("Makefile", new byte[0], 20),
                ArchiveFile.of("a.c", new byte[0], 20),
                ArchiveFile.of("a.o", new byte[] {0}, 30),
                ArchiveFile.of("calc", new byte[] {0}, 30),
                ArchiveFile.of("generated.c", new byte[0], 10));
        List<ArchiveFile> files = ProgramFiles.of(ProgramFiles.pack(uploads, MAKE, 100), MAKE);

        assertThat(files.stream()
                        .sorted(Comparator.comparingLong(ArchiveFile::time))
                        .map(ArchiveFile::name))
                .containsExactly("a.o", "generated.c", "Makefile", "a.c");
    }

    @ParameterizedTest
    @CsvSource({
        "sh interp, , interp, interp",
        "sh interp, , upload.txt, interp",
        "sh driver.sh interp.sh, echo x > driver.sh, interp.sh, interp.sh",
        "sh driver.sh interp.sh, echo x > driver.sh, driver.sh, interp.sh",
        "./calc, gcc -o calc calc.c, calc, calc.c",
        "python3 check.py lib.py, , lib.py, lib.py",
        "java Calc, javac *.java, Calc.java, Calc.java"
    })
    void aLoneFileKeepsItsNameIfTheCommandsNeedIt(String run, @Nullable String build, String name, String expected) {
        ExpectedFiles commands = ExpectedFiles.of(run, build, null, Set.of());
        byte[] submission = ProgramFiles.pack(List.of(ArchiveFile.of(name, new byte[] {'x'})), commands, 100);

        assertThat(files(submission, commands)).containsOnlyKeys(expected);
    }
}
