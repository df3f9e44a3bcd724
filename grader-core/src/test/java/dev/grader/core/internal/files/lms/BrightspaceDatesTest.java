package dev.grader.core.internal.files.lms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrightspaceDatesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Oct 9, 2026 1210 AM          | Oct 9, 2026 105 AM
            9 October 2026 310 PM        | 12 October 2026 1005 AM
            30 Sept 2026 3:10 PM         | 1 Oct 2026 3:10 PM
            30 september 2026 1510       | 1 oktober 2026 905
            9 févr. 2026 15 h 10         | 1 août 2026 09 h 05
            9 de enero de 2026 1110 a.m. | 9 de enero de 2026 110 p. m.
            2026-09-10 15_10             | 2026-10-09 15_10
            2026年9月10日 午後3時10分    | 2026年10月9日 午前3時10分
            09-10-2026 1510              | 13-10-2026 0905
            10-09-2026 1510              | 10-13-2026 0905
            """)
    void ordersDatesAsAnySiteWritesThem(String earlier, String later) {
        List<String> dates = List.of(later, earlier);
        assertThat(new BrightspaceDates(dates).inOrder(dates)).contains(List.of(earlier, later));
    }

    @Test
    void anotherStudentsDateShowsWhetherTheDayIsFirst() {
        List<String> dates = List.of("09-10-2026 1510", "10-09-2026 1510");
        assertThat(new BrightspaceDates(dates).inOrder(dates)).isEmpty();
        assertThat(new BrightspaceDates(List.of(dates.get(0), dates.get(1), "30-09-2026 1510")).inOrder(dates))
                .contains(List.of(dates.get(1), dates.get(0)));
    }
}
