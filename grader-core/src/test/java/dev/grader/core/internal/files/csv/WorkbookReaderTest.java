package dev.grader.core.internal.files.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.grader.core.GraderException;
import dev.grader.core.internal.files.zip.Archive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkbookReaderTest {
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static byte[] workbook(String rows) {
        Map<String, byte[]> parts = new HashMap<>();
        Map.of(
                        "[Content_Types].xml",
                        """
                        <Types><Override PartName="/xl/workbook.xml"
                          ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/>
                        <Override PartName="/xl/styles.xml"
                          ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"/></Types>""",
                        "xl/workbook.xml",
                        "<workbook xmlns:r='" + RELATIONS
                                + "'><sheets><sheet name='A' sheetId='1' r:id='r1'/></sheets></workbook>",
                        "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='r1' Target='worksheets/sheet1.xml'/></Relationships>",
                        "xl/styles.xml",
                        """
                        <styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>
                        <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>""",
                        "xl/worksheets/sheet1.xml",
                        "<worksheet><sheetData>" + rows + "</sheetData></worksheet>")
                .forEach((name, xml) -> parts.put(name, xml.getBytes(UTF_8)));
        return Archive.pack(parts);
    }

    @Test
    void cellsAreReadAsTheSheetShowsThem() {
        CsvTable table = CsvTable.read(workbook("""
                <row r="1"><c r="A1" t="inlineStr"><is><t>A heading</t></is></c></row>
                <row r="2"><c r="A2" t="inlineStr"><is><t>学生</t></is></c><c r="C2"><v>1.00041E5</v></c></row>
                <row r="5"><c r="A5" s="1"><v>42</v></c><c r="B5"><f>1/10*3</f><v>0.30000000000000004</v></c>
                  <c r="C5"><v>1234567890123456789</v></c></row>"""), row -> row.contains("学生"));

        assertThat(table.rows())
                .containsExactly(List.of("学生", "", "100041"), List.of("00042", "0.3", "1.23456789012346E+18"));
        assertThat(table.lines()).containsExactly(2L, 5L);
    }

    @Test
    void aWorkbookThatIsDamagedOrHugeIsRefused() {
        Map.of(
                        "<row r='1'><c>",
                        "damaged workbook",
                        "<row r='1'><c r='ZZZZZZ1'><v>1</v></c></row>",
                        "damaged workbook",
                        "<row r='1'><c r='XFD1'><v>1</v></c></row>".repeat(700),
                        "10,000,000 cells",
                        " ".repeat(65 << 20),
                        "more than 64 MiB")
                .forEach((rows, complaint) -> assertThatExceptionOfType(GraderException.class)
                        .isThrownBy(() -> CsvTable.read(workbook(rows), row -> true))
                        .withMessageContaining(complaint));
    }
}
