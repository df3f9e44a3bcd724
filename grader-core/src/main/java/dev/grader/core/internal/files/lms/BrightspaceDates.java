package dev.grader.core.internal.files.lms;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates in one Brightspace download. They follow the site's language and region: {@code Oct 9, 2026 310 PM},
 * {@code 9 oktober 2026 1510} or {@code 09-10-2026 15_10}.
 */
final class BrightspaceDates {
    private static final List<String> LANGUAGES =
            List.of("en", "fr", "es", "pt", "nl", "de", "sv", "da", "nb", "it", "tr", "pl", "cy", "ar", "hi");
    private static final Pattern TIME = Pattern.compile("(.*\\D)(\\d\\d?)(?:[:_.]| ?[h時时시] ?)?(\\d\\d)(\\D*)");
    private static final Pattern AFTERNOON = Pattern.compile("(?<!\\p{L})(p\\.? ?m|ch|ös|yh|م)(?!\\p{L})|午後|下午|오후");
    private static final Pattern MORNING = Pattern.compile("(?<!\\p{L})(a\\.? ?m|öö|yb|ص)(?!\\p{L})|午前|上午|오전");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]{3,}");

    /** The months by their full and short names, for each language that was needed. */
    private final Map<String, Map<String, Integer>> months = new HashMap<>();

    /** The ways to read all of the download's dates. There are two if nothing shows whether 09-10 is in October. */
    private final List<Map<String, Long>> readings = new ArrayList<>();

    BrightspaceDates(Collection<String> dates) {
        for (boolean dayFirst : List.of(true, false)) {
            Map<String, Long> reading = new HashMap<>();
            dates.forEach(date -> reading.computeIfAbsent(date, text -> parse(text, dayFirst)));
            readings.add(reading);
        }
        int most = Math.max(readings.get(0).size(), readings.get(1).size());
        readings.removeIf(reading -> reading.size() < most);
    }

    /** Returns the dates from the earliest to the latest, or empty if their order is not certain. */
    Optional<List<String>> inOrder(Collection<String> dates) {
        if (!readings.stream().allMatch(reading -> reading.keySet().containsAll(dates))) {
            return Optional.empty();
        }
        List<List<String>> orders = readings.stream()
                .map(reading -> dates.stream()
                        .sorted(Comparator.comparing(date -> Objects.requireNonNull(reading.get(date))))
                        .toList())
                .distinct()
                .toList();
        return orders.size() == 1 ? Optional.of(orders.get(0)) : Optional.empty();
    }

    private @Nullable Long parse(String date, boolean dayFirst) {
        String text = Normalizer.normalize(date, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return null;
        }
        boolean afternoon = AFTERNOON.matcher(text).find();
        boolean twelveHours = afternoon || MORNING.matcher(text).find();
        // An unknown word after the time may be a language's "PM".
        if (!twelveHours && !time.group(4).strip().matches("|h|u|uur|uhr|分|분")) {
            return null;
        }
        try {
            List<Integer> numbers = new ArrayList<>(NUMBER.matcher(time.group(1))
                    .results()
                    .map(number -> Integer.valueOf(number.group()))
                    .toList());
            boolean yearFirst = !numbers.isEmpty() && numbers.get(0) > 1000;
            if (numbers.size() == 2) {
                numbers.add(1, month(time.group(1)));
            } else if (numbers.size() == 3 && !yearFirst && !dayFirst) {
                numbers.add(1, numbers.remove(0));
            }
            int hour = Integer.parseInt(time.group(2));
            return numbers.size() != 3
                    ? null
                    : LocalDateTime.of(
                                    numbers.get(yearFirst ? 0 : 2),
                                    numbers.get(1),
                                    numbers.get(yearFirst ? 2 : 0),
                                    twelveHours ? hour % 12 + (afternoon ? 12 : 0) : hour,
                                    Integer.parseInt(time.group(3)))
                            .toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException | NumberFormatException notADate) {
            return null;
        }
    }

    /** Returns the month that the text names, or 0. The last such word counts, since a weekday may be called "mar". */
    private int month(String text) {
        List<String> words =
                WORD.matcher(text).results().map(MatchResult::group).toList();
        for (int i = words.size() - 1; i >= 0; i--) {
            for (String language : LANGUAGES) {
                Integer month = months.computeIfAbsent(language, BrightspaceDates::monthNames)
                        .get(words.get(i));
                if (month != null) {
                    return month;
                }
            }
        }
        return 0;
    }

    private static Map<String, Integer> monthNames(String language) {
        Locale locale = Locale.forLanguageTag(language);
        return Stream.of(Month.values())
                .flatMap(month -> Stream.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.FULL_STANDALONE)
                        .map(style -> month.getDisplayName(style, locale)
                                .toLowerCase(Locale.ROOT)
                                .replace(".", ""))
                        .map(name -> Map.entry(name, month.getValue())))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, second) -> first));
    }
}
