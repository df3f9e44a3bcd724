package dev.grader.core.internal.files.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointsRoundingTest {
    @ParameterizedTest
    @CsvSource({
        "1, 10, 2, 10",
        "0.6666, 10, 2, 6.67",
        "0.9999, 10, 2, 9.99",
        "0.9999, 0.5, 4, 0.4999",
        "1, 0.125, 2, 0.125",
        "0.5, 200, 4, 100",
        "0.5, 0, 2, 0"
    })
    void isTheNearestButAllOnlyForARightAnswer(BigDecimal fraction, BigDecimal most, int decimals, String points) {
        assertThat(PointsRounding.of(fraction, most, decimals)).hasToString(points);
    }
}
