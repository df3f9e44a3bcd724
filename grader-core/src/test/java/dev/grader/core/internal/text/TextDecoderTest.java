package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.grader.core.InputFiles;
import dev.grader.core.Semantics;
import dev.grader.core.Verdict;
import dev.grader.core.internal.derivation.read.ReadOutcome;
import dev.grader.core.internal.derivation.write.OutputFormat;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecoderTest {
    /** Its second premise is wrong. */
    private static final String CLEAN = """
            ⟨x' - 1, {x' := -2}⟩ ⇓e -4 by ARITH {
              ⟨x', {x' := -2}⟩ ⇓e -2 by VAR {};
              ⟨1, {x' := -2}⟩ ⇓e 2 by CONST {}
            }
            """;

    private static ReadOutcome imp(byte[] file) {
        return ReadOutcome.of(ReadOutcome.system("imp"), file, null);
    }

    @ParameterizedTest
    @EnumSource(names = "SVG", mode = EnumSource.Mode.EXCLUDE)
    void givesTheCleanFilesResultHoweverItIsSaved(OutputFormat format) {
        String clean = ReadOutcome.of("imp", CLEAN).as(format);
        List<byte[]> saved = List.of(
                ("\uFEFF" + clean).getBytes(UTF_8),
                ("\uFEFF" + clean).getBytes(Charset.forName("UTF-16LE")),
                ("\uFEFF" + clean).getBytes(Charset.forName("UTF-16BE")),
                ("\uFEFF" + clean).getBytes(Charset.forName("UTF-32LE")),
                clean.getBytes(Charset.forName("UTF-16LE")),
                clean.getBytes(Charset.forName("UTF-16BE")),
                (clean.replace("\n", "\r\n") + "\u001A").getBytes(UTF_8),
                clean.replace("\n", "\r").getBytes(UTF_8),
                clean.replace("\n", "\u2028").getBytes(UTF_8),
                clean.replace(' ', '\u00A0').getBytes(UTF_8),
                clean.replace(' ', '\u3000').getBytes(UTF_8),
                clean.replace('\'', '’').replace('-', '–').replace('"', '”').getBytes(UTF_8),
                clean.replace('⟨', '\u3008')
                        .replace('⟩', '›')
                        .replace("x'", "𝑥′")
                        .getBytes(UTF_8));
        List<String> findings = ReadOutcome.of("imp", clean).findings();
        assertThat(findings).singleElement().asString().endsWith("wrong-result");
        for (byte[] file : saved) {
            assertThat(imp(file).findings()).as(new String(file, UTF_8)).isEqualTo(findings);
        }
        for (String fenced : List.of("```\n%s```", "My answer:\n\n```latex\n%s```\nThanks!", "~~~text\n%s\n~~~\n")) {
            assertThat(ReadOutcome.of("imp", fenced.formatted(clean)).as(format))
                    .isEqualTo(clean);
        }
    }

    @Test
    void keepsLinesAndColumnsThoseOfTheSavedFile() {
        assertThat(ReadOutcome.of(
                                "calc",
                                "```\n\u200E+ 1 1 ⇓ 2 by Add {\u200B\u200B1 ⇓ 1 by Num {}; \u20601 ⇓ 2 by Num {}}\n```")
                        .findings())
                .containsExactly("2:2 wrong-result", "2:40 wrong-result");
        ReadOutcome.of("imp", "⟨if b then skip else skip ﬁ, {}⟩ ⇓ @").isUnreadable("1:36 syntax", "found `@`");
    }

    @Test
    void readsWindows1252() {
        byte[] file = "<x’ × 2, {x’ := –1}>\u00A0=>e –2 ? // café".getBytes(Charset.forName("windows-1252"));
        assertThat(imp(file).verdict()).isEqualTo(Verdict.INCOMPLETE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            windows-1252  | Mª Übung, élève, ¿Qué? µx.e × 2
            windows-1250  | Ćwiczenie pierwsze: dzielenie liczb całkowitych
            windows-1254  | Bölme alıştırması
            windows-1251  | Деление
            KOI8-U        | Деление целых чисел
            windows-1253  | Διαίρεση
            windows-1255  | חילוק מספרים שלמים
            GBK           | 整数除法
            x-windows-950 | 整數除法
            windows-31j   | 整数の割り算
            x-windows-949 | 나눗셈
            """)
    void readsProseInItsRegionsEncoding(String encoding, String title) {
        String file = "id: division\ntitle: " + title + "\n";
        assertThat(InputFiles.decode(file.getBytes(Charset.forName(encoding)))).isEqualTo(file);
    }

    @Test
    void doesNotTakeUtf8WithAStrayByteForARegionsEncoding() {
        byte[] file = (new String("Деление чисел".getBytes(UTF_8), ISO_8859_1) + "\ncafé").getBytes(ISO_8859_1);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> TextDecoder.prose(file))
                .withMessageContaining("mixes UTF-8");
    }

    @Test
    void namesTheCauseOfTextThatAnEncodingHasSpoilt() {
        Charset legacy = Charset.forName("windows-1252");
        String axiom = "<skip, {}> ⇓ {} by SKIP {}";
        imp(axiom.getBytes(legacy)).isUnreadable("1:12 syntax", "lost when the file was saved");
        imp(new String(axiom.getBytes(UTF_8), legacy).getBytes(UTF_8))
                .isUnreadable("1:12 syntax", "opened as Windows-1252");
        imp((new String(axiom.getBytes(UTF_8), ISO_8859_1) + "\n// é!").getBytes(ISO_8859_1))
                .isUnreadable("2:4 syntax", "mixes UTF-8 with another encoding: the byte 0xE9 on line 2");
        imp(new byte[] {-1, -2, 'a', 0, 'b'}).isUnreadable("1:1 syntax", "cut short");
    }

    @Test
    void saysWhatAFileIsThatIsNoText() {
        Map.of(
                        "%PDF-1.7\n", "a PDF",
                        "PK\3\4\0\0word/document.xml", "a Word document",
                        "PK\3\4\0\0xl/workbook.xml", "a spreadsheet",
                        "PK\3\4\0\0answer.txt", "a zip archive",
                        "\u00D0\u00CF\u0011\u00E0", "a Word or Excel file",
                        "{\\rtf1\\ansi", "a rich text",
                        "\u0089PNG\r\n", "a PNG image",
                        "\u00FF\u00D8\u00FF\u00E0", "a JPEG image",
                        "\u007FELF\2\1\1\0\0\0\3", "a binary file")
                .forEach((start, kind) -> assertThatExceptionOfType(InputException.class)
                        .isThrownBy(() -> TextDecoder.decode(start.getBytes(ISO_8859_1)))
                        .withMessageStartingWith("This is " + kind)
                        .withMessageContaining("pload"));
    }

    @Test
    void leavesPeoplesOwnWordsAsTheyAre() {
        String words = "title: “Don’t” – می\u200Cشود\nprompt: |\n  ```\n  code\n  ```\n";
        assertThat(TextDecoder.decode(
                        ("\uFEFF" + words.replace("\n", "\r\n").replace(": |", ":\u00A0\u200B|")).getBytes(UTF_8)))
                .isEqualTo(words);
        assertThat(TextDecoder.decode(("```yaml\n" + words + "```\n").getBytes(UTF_8))
                        .strip())
                .isEqualTo(words.strip());
    }

    @Test
    void doesNotCopyACleanFile() {
        byte[] clean = CLEAN.getBytes(UTF_8);
        assertThat(TextDecoder.notation(clean).bytes()).isSameAs(clean);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(Var “x”, {}) ⇓e (Rfail, {})", "(Var \\u201cx\\u201d,\\u00a0{}) =>e (Rfail, {})"})
    void readsCurlyQuotesInsideAJsonString(String judgment) {
        ReadOutcome.of("for", "{\"conclusion\": \"" + judgment + "\"}").isValid("_");
    }

    @Test
    void readsGoalsAndRuleFilesAsLoosely(@TempDir Path folder) throws IOException {
        String rules =
                "```\r\nsystem minus\r\nsyntax\r\n\u00A0\u00A0𝑛 : integer\r\njudgment n ⇓ n’  input n\r\n\r\n——— Neg\r\nn ⇓ 0 – n\r\n```";
        Path file = Files.write(folder.resolve("minus.rules"), rules.getBytes(Charset.forName("UTF-16")));
        assertThat(Semantics.load(file)
                        .check("-1 ⇓ 1 by Neg {}", "\u200B–1\u00A0⇓ ?")
                        .verdict())
                .isEqualTo(Verdict.VALID);
    }
}
