package dev.grader.core.internal.derivation.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.grader.core.internal.derivation.read.ReadOutcome;
import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.Messages;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class OutputFormatTest {
    private static final String DIVISION = "/ 7 2 ⇓ 4 by Div { 7 ⇓ 7 by Num {}; 2 ⇓ 2 ?; 2 ≠ 0 }";
    private static final String HOSTILE = "</text><script>x</script>&]}\\input{secret}%^^5c$~#_`é变";

    private static ReadOutcome withRule(String name) {
        return ReadOutcome.of(
                "imp", "{\"conclusion\": \"⟨变σ_é < 1, {}⟩ ⇓b true\", \"rule\": " + Messages.json(name) + "}");
    }

    @Test
    void writesNumberedLines() {
        assertThat(ReadOutcome.of("calc", DIVISION).as(OutputFormat.NUMBERED)).isEqualTo("""
                (1) 7 ⇓ 7        Num
                (2) 2 ⇓ 2        ?
                (3) 2 ≠ 0
                (4) / 7 2 ⇓ 4    Div on (1), (2), (3)
                """);
    }

    @Test
    void drawsATree() {
        assertThat(ReadOutcome.of("calc", DIVISION).as(OutputFormat.DRAWN)).isEqualTo("""
                ----- Num    ----- ?
                7 ⇓ 7        2 ⇓ 2      2 ≠ 0
                ----------------------------- Div
                          / 7 2 ⇓ 4
                """);
    }

    @Test
    void marksAFaultyStepInSvgByMoreThanColour() throws Exception {
        String svg = ReadOutcome.of("calc", DIVISION).as(OutputFormat.SVG);
        List<String> texts = texts(parse(svg));
        assertThat(texts).contains("Num", "Div ✗1").anyMatch(text -> text.startsWith("✗1 Div"));
        assertThat(svg).containsOnlyOnce("stroke-width=\"3\"").contains("with 1 faulty step");
        assertThat(ReadOutcome.of("calc", "7 ⇓ 7 by Num {}").as(OutputFormat.SVG))
                .doesNotContain("✗");
    }

    @Test
    void keepsAStudentsTextAsTextInSvg() throws Exception {
        Document svg = parse(withRule(HOSTILE + "\u0001\uFFFF").as(OutputFormat.SVG));
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(texts(svg)).anyMatch(text -> text.startsWith(HOSTILE));
    }

    @Test
    void keepsAStudentsTextAsTextInLatex() {
        String latex = withRule(HOSTILE).as(OutputFormat.LATEX);
        assertThat(latex).doesNotContain("\\input", "^^").matches("\\p{ASCII}*");
        assertThat(ReadOutcome.of("imp", latex).as(OutputFormat.JSON))
                .isEqualTo(withRule(HOSTILE).as(OutputFormat.JSON));
    }

    @ParameterizedTest
    @EnumSource(names = {"TEXT", "NUMBERED", "DRAWN"})
    void refusesANameThatWouldChangeTheTree(OutputFormat format) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> withRule("REL {}\n").as(format))
                .withMessageContaining("cannot hold the rule name");
    }

    @ParameterizedTest
    @EnumSource(names = "NUMBERED", mode = EnumSource.Mode.EXCLUDE)
    void neverSpellsOutWhatSharingMakesHuge(OutputFormat format) {
        StringBuilder text = new StringBuilder("(1) 0 →* 0  M-Refl\n");
        for (int line = 2; line <= 80; line++) {
            text.append("(%d) 0 →* 0  M-Trans on (%d), (%d)\n".formatted(line, line - 1, line - 1));
        }
        ReadOutcome read = ReadOutcome.of("uae", text.toString());
        List<String> written = new ArrayList<>();
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(
                        () -> format.write(read.roots().get(0), read.system().printer(), written::add))
                .withMessageContaining("numbered format");
        assertThat(written).isEmpty();
        assertThat(read.as(OutputFormat.NUMBERED)).hasLineCount(80);
    }

    @Test
    void writesLatexThatCompiles(@TempDir Path folder) throws Exception {
        boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, "pdflatex")));
        assumeTrue(installed || "true".equals(System.getenv("CI")), "pdflatex is not installed");
        String tooLargeForAPage = "0 →* 0 by M-Trans { 0 →* 0 by M-Refl {};".repeat(400) + "}".repeat(400);
        List<ReadOutcome> trees = List.of(
                ReadOutcome.of("calc", DIVISION),
                ReadOutcome.of("calc", "1 ⇓ 1 by _ {" + "1 ⇓ 1 by Num {};".repeat(12) + "}"),
                ReadOutcome.of("stlc", "f:Bool → Bool ⊢ λx':Bool. f x' : Bool by T-Abs {}"),
                ReadOutcome.of("copl/EvalNamelessML3", "|- fun . -> #1 evalto ()[fun . -> #1] by E-Fun {}"),
                ReadOutcome.of("uae", tooLargeForAPage),
                withRule(HOSTILE));
        for (ReadOutcome tree : trees) {
            Files.writeString(folder.resolve("tree.tex"), tree.as(OutputFormat.LATEX));
            Process latex = new ProcessBuilder(
                            "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "tree.tex")
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String log = new String(latex.getInputStream().readAllBytes(), UTF_8);
            assertThat(latex.waitFor()).as(log).isZero();
        }
    }

    private static Document parse(String svg) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
    }

    private static List<String> texts(Document svg) {
        NodeList nodes = svg.getElementsByTagName("text");
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < nodes.getLength(); i++) {
            texts.add(nodes.item(i).getTextContent());
        }
        return texts;
    }
}
