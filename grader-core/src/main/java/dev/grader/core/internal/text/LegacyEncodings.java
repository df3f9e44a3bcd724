package dev.grader.core.internal.text;

import java.lang.Character.UnicodeScript;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Tells the encoding of prose that is not Unicode, such as a roster that Excel saved in a region's code page.
 *
 * <p>A statistical detector needs running text. On a few names it often has no answer or a wrong one, and it does not
 * know the Central European, Turkish and Baltic code pages. So each encoding is tried, and charged for the words that no
 * language would write, such as {@code Èâàí} or {@code Dvoøák}. The detector decides among the cheapest.
 */
final class LegacyEncodings {
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** In order of preference. Each East Asian one includes its older, smaller standard. */
    private static final List<String> CANDIDATES = List.of(
            "windows-1252",
            "windows-1250",
            "windows-1254",
            "windows-1257",
            "windows-1251",
            "windows-1253",
            "windows-1255",
            "windows-1256",
            "KOI8-U",
            "IBM866",
            "x-windows-949",
            "GBK",
            "windows-31j",
            "x-windows-950",
            "EUC-JP",
            "x-windows-874",
            "x-MacRoman",
            "IBM850");

    /** The detector's names for the candidates, where they differ. */
    private static final Map<String, String> DETECTED = Map.of(
            "EUC-KR",
            "x-windows-949",
            "GB18030",
            "GBK",
            "SHIFT_JIS",
            "windows-31j",
            "BIG5",
            "x-windows-950",
            "KOI8-R",
            "KOI8-U",
            "ISO-8859-7",
            "windows-1253",
            "ISO-8859-8",
            "windows-1255",
            "TIS620",
            "x-windows-874");

    /** The letters beyond ASCII of each language, or family of languages, that is written in Latin letters. */
    private static final List<String> ALPHABETS = List.of(
            "àâæçéèêëîïôœùûüÿ",
            "äöüßé",
            "áéíóúüñ",
            "áâãàçéêíóôõúü",
            "àèéìíîòóùúïüç",
            "æøåé",
            "åäöéü",
            "áéíóúèëïöü",
            "ąćęłńóśźż",
            "áčďéěíňóřšťúůýž",
            "áäčďéíĺľňóôŕšťúýž",
            "áéíóöőúüű",
            "čćđšž",
            "ăâîşţ",
            "çğıi̇öşüâî",
            "ąčęėįšųūž",
            "āčēģīķļņšūž",
            "äöõüšž");

    /** Its ð, þ and ý have the bytes of Turkish ğ, ş and ı, and there are far fewer who write it. */
    private static final String ICELANDIC = "áðéíóúýþæöø";

    /** Signs that any text may have beside a letter, and those of Spanish ¿Qué and Mª. */
    private static final Pattern PUNCTUATION =
            Pattern.compile("[\u00a0¬×÷·µ«»°´‘’“”–—…€\u3000、。，：；！？（）「」・ー々]|^[¿¡](?=[A-Z])|(?<=^[A-Za-z]{0,2})[ªº]$");

    private static final Pattern WORD = Pattern.compile("[A-Za-z\\P{ASCII}]+");
    private static final Pattern UNLIKELY = Pattern.compile(
            // A capital after a small letter, a Latin word of accents, or a letter that cannot stand where it does.
            "\\p{Ll}[\\p{Lu}&&\\P{ASCII}]|[\\p{Ll}&&\\P{ASCII}]\\p{Lu}|[\\p{IsLatin}&&\\P{ASCII}]{4}"
                    + "|^[\\p{IsLatin}&&\\P{ASCII}]{2,3}$|[ςךםןףץة]\\p{L}|^[\\p{M}ъыьЪЫЬ]|Ÿ");

    /** A Greek word has one accent, unless it is very short. */
    private static final Pattern GREEK_WORD =
            Pattern.compile("(?=\\p{Lu}?\\p{Ll}+$)(?iu:[^άέήίόύώ]*[άέήίόύώ][^άέήίόύώ]*|.{2,4})");

    /** The rare hard sign, a soft sign after a vowel, or no vowel at all. */
    private static final Pattern NOT_SLAVIC = Pattern.compile("(?iu)ъ|[аеиоуыэюя][ьы]|^[^аеёиоуыэюяіїє]{3,}$");

    private static final int SAMPLE_WORDS = 2_000;

    /** The average cost of a word above which a reading is taken to be wrong. */
    private static final double GARBLED = 0.75;

    private LegacyEncodings() {}

    /** Returns the likeliest encoding, or empty if the text is garbled in all of them. */
    static Optional<Charset> detect(byte[] bytes) {
        var detector = new UniversalDetector();
        detector.handleData(bytes);
        detector.dataEnd();
        String detected = String.valueOf(detector.getDetectedCharset());
        Charset best = null;
        double least = GARBLED;
        for (String name : CANDIDATES) {
            if (Charset.isSupported(name)) {
                double cost = cost(bytes, Charset.forName(name));
                if (cost == 0 && name.equals(WESTERN.name())) {
                    return Optional.of(WESTERN);
                }
                boolean suggested = name.equalsIgnoreCase(DETECTED.getOrDefault(detected, detected));
                cost -= suggested && !name.equals(WESTERN.name()) ? 0.05 : 0;
                if (cost < least) {
                    best = Charset.forName(name);
                    least = cost;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Returns the average cost of the words beyond ASCII: from 0 for an ordinary word to 1 for an impossible one. */
    private static double cost(byte[] bytes, Charset charset) {
        try {
            return WORD.matcher(charset.newDecoder().decode(ByteBuffer.wrap(bytes)))
                    .results()
                    .map(MatchResult::group)
                    .filter(word -> word.chars().anyMatch(c -> c > 127))
                    .limit(SAMPLE_WORDS)
                    .mapToDouble(word -> PUNCTUATION
                            .splitAsStream(Messages.shorten(word, 100))
                            .mapToDouble(part -> cost(part, charset))
                            .max()
                            .orElse(0))
                    .average()
                    .orElse(0);
        } catch (CharacterCodingException notThisOne) {
            return Double.MAX_VALUE;
        }
    }

    private static double cost(String word, Charset charset) {
        String foreign = word.replaceAll("\\p{ASCII}", "");
        if (foreign.isEmpty()) {
            return 0;
        }
        if (!foreign.matches("[\\p{L}\\p{M}]+")) {
            // Such as x² or §, as opposed to Polish Łukasz read as £ukasz.
            return charset.equals(WESTERN) && word.length() <= 2 && foreign.length() == 1 ? 0 : 1;
        }
        if (UNLIKELY.matcher(word).find()) {
            return 1;
        }
        UnicodeScript script = UnicodeScript.of(foreign.charAt(0));
        if (script == UnicodeScript.LATIN) {
            String letters = foreign.toLowerCase(Locale.ROOT);
            return ALPHABETS.stream().anyMatch(alphabet -> hasAll(alphabet, letters))
                    ? 0
                    : hasAll(ICELANDIC, letters) ? 0.3 : 1;
        }
        if (charset.newEncoder().maxBytesPerChar() > 1) {
            double rare = foreign.chars()
                    .mapToDouble(c -> costOfCharacter((char) c, charset))
                    .average()
                    .orElse(0);
            return Math.min(rare + (foreign.equals(word) ? 0 : foreign.length() == 1 ? 1 : 0.3), 1);
        }
        return foreign.equals(word) ? costOfAlphabetic(word, script) : 1;
    }

    private static boolean hasAll(String alphabet, String letters) {
        return letters.chars().allMatch(c -> alphabet.indexOf(c) >= 0);
    }

    /** Nearly any bytes are letters in these code pages, so a capital and then small letters count as evidence. */
    private static double costOfAlphabetic(String word, UnicodeScript script) {
        if (word.chars().anyMatch(c -> Character.isLetter(c) && UnicodeScript.of(c) != script)) {
            return 1;
        }
        boolean capitalised = word.matches("\\p{Lu}\\p{Ll}+");
        return switch (script) {
            case GREEK -> GREEK_WORD.matcher(word).matches() ? 0.08 : 0.4;
            case CYRILLIC -> NOT_SLAVIC.matcher(word).find() ? 0.6 : capitalised ? 0.1 : 0.25;
            // Everyday text has no vowel marks, and Hebrew has other forms of these letters for the end of a word.
            case HEBREW -> word.matches(".*\\p{M}.*|.*[כמנ]") ? 0.6 : 0.22;
            case ARABIC -> word.matches(".*[\\p{M}ـ].*") ? 0.6 : 0.24;
            default -> 0.35;
        };
    }

    /** Each East Asian standard puts the characters of daily use in the first part of its table. */
    private static double costOfCharacter(char c, Charset charset) {
        CharsetEncoder encoder = charset.newEncoder();
        byte[] bytes = encoder.canEncode(c) ? String.valueOf(c).getBytes(charset) : new byte[0];
        if (bytes.length != 2) {
            return 1;
        }
        int first = bytes[0] & 0xFF;
        boolean standard = (bytes[1] & 0xFF) >= 0xA1;
        return switch (charset.name()) {
            case "x-windows-949" -> standard && first >= 0xB0 && first <= 0xC8 ? 0.1 : 1;
            case "GBK" -> !standard || first < 0xB0 ? 1 : first <= 0xD7 ? 0.12 : 0.7;
            case "windows-31j" -> first == 0x82 || first == 0x83 || (first >= 0x88 && first <= 0x98) ? 0.1 : 0.7;
            case "EUC-JP" -> first == 0xA4 || first == 0xA5 ? 0.1 : first >= 0xB0 && first <= 0xCF ? 0.16 : 0.7;
            default -> first >= 0xA4 && first <= 0xC6 ? 0.14 : 0.7;
        };
    }
}
