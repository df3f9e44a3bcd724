package dev.grader.core.internal.files.lms;

import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Extracts the text that a student typed into an LMS's editor from the HTML page that the LMS exports. */
final class OnlineTextExtractor {
    private OnlineTextExtractor() {}

    static String of(String page) {
        Document document = Jsoup.parse(page);
        // Canvas heads the page with the assignment's title and the student's name.
        document.select("body > h1:first-child").remove();
        StringBuilder text = new StringBuilder();
        // The depth of the enclosing pre element, or -1. Looking up each node's ancestors would take quadratic time.
        int[] preAt = {-1};
        document.body().traverse((node, depth) -> {
            boolean atLineStart = text.isEmpty() || text.charAt(text.length() - 1) == '\n';
            boolean preformatted = preAt[0] >= 0 && depth > preAt[0];
            if (!preformatted) {
                preAt[0] = node.nameIs("pre") ? depth : -1;
            }
            if (node instanceof TextNode words) {
                String typed = preformatted
                        ? words.getWholeText()
                        : words.getWholeText().replaceAll("\\s+", " ");
                text.append(atLineStart && !preformatted ? typed.replaceFirst("^ ", "") : typed);
            } else if (node instanceof Element element
                    && (element.nameIs("br") || (element.isBlock() && !atLineStart))) {
                text.append('\n');
            }
        });
        return text.toString().replace('\u00a0', ' ');
    }
}
