package dev.grader.core.internal.files.match;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Student OOne-Two    | Student O'One-Two   | true
            onestudent          | Öne, Student        | true
            onestudentmiddle    | Student One         | true
            Student One         | Student M. One      | true
            甲 学生             | 学生甲              | true
            Student 12          | Student 21          | false
            Student 1           | Student 12          | false
            studenta            | Student, B          | false
            Red team            | Student A           | false
            """)
    void aNameInADownloadAgreesOnlyWithItsOwnersName(String inDownload, String listed, boolean agree) {
        assertThat(Names.agree(inDownload, listed)).isEqualTo(agree);
    }
}
