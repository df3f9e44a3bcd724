package dev.grader.core.internal.files.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointsRoundingTest {
    @ParameterizedTest
    @CsvSource({
        "1, 1, 10, 10",
        "2, 3, 15, 10",
        "2, 3, 10, 6.67",
        "5, 7, 5, 3.57",
        "2, 3, 3000, 2000",
        "1, 6, 5.01, 0.84",
        "9999, 10000, 10, 9.99",
        "1, 1, 0.125, 0.125",
        "1, 2, 200, 100",
        "1, 2, 0, 0"
    })
    void isTheNearestButAllOnlyForARightAnswer(double earned, double needed, BigDecimal max, String points) {
        assertThat(PointsRounding.of(earned / needed, max)).hasToString(points);
    }
}
