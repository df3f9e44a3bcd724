package dev.grader.core.internal.files.lms;

import dev.grader.core.internal.text.InputException;
import dev.grader.core.internal.text.TextDecoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Separates Blackboard's {@code TITLE_USERNAME}, where either may contain an underscore. */
final class BlackboardUsernames {
    /** A receipt's first line, such as {@code Name: Student A (sa)}, in any language. */
    private static final Pattern NAME_LINE =
            Pattern.compile("\\s*+[^:：\\n]{1,30}[:：] *+(.{0,300}?) {0,9}\\(([^()]{0,300})\\)\\h*+$", Pattern.MULTILINE);

    private BlackboardUsernames() {}

    /** Gives each student their username and name, and keeps only their last attempt. */
    static List<StudentFiles> identify(List<StudentFiles> students) {
        List<Optional<Matcher>> receipts =
                students.stream().map(BlackboardUsernames::nameLine).toList();
        // The title is what all names start with, less any part that a receipt shows to be a username's.
        String title = students.isEmpty() ? "" : students.get(0).student();
        for (int i = 0; i < students.size(); i++) {
            String whole = students.get(i).student();
            String start = receipts.get(i)
                    .map(line -> line.group(2))
                    .filter(username -> whole.endsWith("_" + username))
                    .map(username -> whole.substring(0, whole.length() - username.length()))
                    .orElse(whole);
            while (!title.isEmpty() && !(title.endsWith("_") && start.startsWith(title))) {
                title = title.substring(0, title.length() - 1);
            }
        }
        int length = title.length();
        return IntStream.range(0, students.size())
                .mapToObj(i -> students.get(i)
                        .lastAttempt()
                        .as(
                                students.get(i).student().substring(length),
                                receipts.get(i).map(line -> line.group(1)).orElse("")))
                .toList();
    }

    private static Optional<Matcher> nameLine(StudentFiles files) {
        try {
            return files.receipts()
                    .map(receipt -> NAME_LINE.matcher(
                            TextDecoder.prose(receipt.read(1 << 20)).text()))
                    .filter(Matcher::lookingAt)
                    .findFirst();
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }
}
