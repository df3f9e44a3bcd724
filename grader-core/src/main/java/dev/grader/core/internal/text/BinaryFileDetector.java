package dev.grader.core.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Recognises files that are uploaded by mistake (PDF, Word, images) by their first bytes, and says what to upload
 * instead.
 */
public final class BinaryFileDetector {
    private static final int SAMPLE_BYTES = 4096;
    private static final String TYPE_IT = "Type the text into a plain text file, and upload that.";
    private static final String SAVE_AS = "Save it as plain text (.txt, UTF-8), and upload that.";

    /** The image formats that a fixed prefix identifies. */
    private static final Map<String, String> IMAGE_SIGNATURES = Map.of(
            "\u0089PNG",
            "a PNG",
            "\u00FF\u00D8\u00FF",
            "a JPEG",
            "GIF87a",
            "a GIF",
            "GIF89a",
            "a GIF",
            "II*\0",
            "a TIFF",
            "MM\0*",
            "a TIFF");

    private BinaryFileDetector() {}

    public static boolean isZip(byte[] bytes) {
        return Utf8.startsWith(bytes, 0, bytes.length, new byte[] {'P', 'K', 3, 4});
    }

    static void rejectKnownFormats(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES), ISO_8859_1);
        if (head.startsWith("%PDF-")) {
            throw refusal("a PDF", "Upload what it was made from: the .tex file, or the text in a plain text file.");
        }
        if (isZip(bytes)) {
            // A zip lists its entries at its end.
            int tail = Math.max(0, bytes.length - SAMPLE_BYTES);
            throw zipRefusal(head + new String(bytes, tail, bytes.length - tail, ISO_8859_1));
        }
        if (head.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw refusal("a Word or Excel file", "Save it as plain text (.txt or .csv, UTF-8), and upload that.");
        }
        if (head.startsWith("{\\rtf")) {
            throw refusal("a rich text (RTF) document", SAVE_AS);
        }
        String image = imageFormat(head);
        if (image != null) {
            throw refusal(image + " image", TYPE_IT);
        }
        if (head.regionMatches(true, 0, "<!doctype html", 0, 14) || head.startsWith("<html>")) {
            throw refusal("a web page", "Copy the text from it into a plain text file, and upload that.");
        }
        if (head.startsWith("\u001F\u008B") || head.startsWith("7z\u00BC\u00AF") || head.startsWith("Rar!\u001A")) {
            throw refusal("a compressed archive", "Unpack it, and upload the text file itself.");
        }
    }

    static InputException refusal(String kind) {
        return refusal(kind, "Upload a plain text file, saved as UTF-8.");
    }

    private static InputException refusal(String kind, String advice) {
        return InputException.syntax("This is " + kind + ", not plain text. " + advice, 0);
    }

    private static InputException zipRefusal(String names) {
        if (names.contains("xl/workbook") || names.contains("opendocument.spreadsheet")) {
            return refusal("a spreadsheet", "Save it as CSV (UTF-8), and upload that.");
        }
        if (names.contains("word/") || names.contains("opendocument.text")) {
            return refusal(names.contains("word/") ? "a Word document" : "an OpenDocument file", SAVE_AS);
        }
        return refusal("a zip archive", "Unpack it, and upload the text file itself.");
    }

    private static @Nullable String imageFormat(String head) {
        for (String signature : IMAGE_SIGNATURES.keySet()) {
            if (head.startsWith(signature)) {
                return IMAGE_SIGNATURES.get(signature);
            }
        }
        if (head.startsWith("RIFF") && head.startsWith("WEBP", 8)) {
            return "a WebP";
        }
        if (head.startsWith("\0") && (head.startsWith("ftyphei", 4) || head.startsWith("ftypmif", 4))) {
            return "a HEIC";
        }

        if (head.startsWith("BM") && head.startsWith("\0\0\0\0", 6)) {
            return "a BMP";
        }
        return head.startsWith("<svg xmlns") || (head.startsWith("<?xml") && head.contains("<svg")) ? "an SVG" : null;
    }
}
