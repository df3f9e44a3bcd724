package dev.grader.api.infrastructure.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriComponentsBuilder;
import org.springframework.web.util.UriUtils;

/**
 * The form of every list.
 *
 * @param next the URL of the following page, without scheme and host; null on the last
 */
public record Page<T>(List<T> items, @Nullable String next) {
    private static final int DEFAULT_SIZE = 50;
    private static final int MAX_SIZE = 200;

    /** A list that is short enough to need no second page. */
    public static <T> Page<T> single(List<T> items) {
        return new Page<>(items, null);
    }

    /**
     * The page that the request's {@code limit} asks for. The next one starts {@code after} its last item's cursor.
     *
     * @param fetch gives at most so many items
     */
    public static <T> Page<T> of(HttpServletRequest request, IntFunction<List<T>> fetch, Function<T, Object> cursor) {
        return of(request, size(request), fetch, cursor);
    }

    /** A page of so many items. */
    public static <T> Page<T> of(
            HttpServletRequest request, int size, IntFunction<List<T>> fetch, Function<T, Object> cursor) {
        List<T> found = fetch.apply(size + 1);
        if (found.size() <= size) {
            return single(found);
        }
        String after = UriUtils.encode(String.valueOf(cursor.apply(found.get(size - 1))), UTF_8);
        return new Page<>(
                found.subList(0, size),
                UriComponentsBuilder.fromPath(request.getRequestURI())
                        .query(request.getQueryString())
                        .replaceQueryParam("after", after)
                        .build()
                        .toUriString());
    }

    /** How many items the request asks for. */
    public static int size(HttpServletRequest request) {
        String limit = requireNonNullElse(request.getParameter("limit"), String.valueOf(DEFAULT_SIZE));
        int size = limit.matches("[0-9]{1,9}") ? Integer.parseInt(limit) : 0;
        if (size < 1 || size > MAX_SIZE) {
            throw ProblemException.badField("limit", "must be a whole number from 1 to " + MAX_SIZE);
        }
        return size;
    }
}
