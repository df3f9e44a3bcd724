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
 * One page of a list. Every list in the API has this form.
 *
 * @param next the URL of the next page, without scheme and host; null on the last page
 */
public record Page<T>(List<T> items, @Nullable String next) {
    private static final int DEFAULT_SIZE = 50;
    private static final int MAX_SIZE = 200;

    /** Returns a whole list as one page, for lists that are always short. */
    public static <T> Page<T> single(List<T> items) {
        return new Page<>(items, null);
    }

    /**
     * Returns a page of the size that the parameter {@code limit} asks for. The link to the next page has the last
     * item's cursor as its parameter {@code after}.
     *
     * @param fetch returns at most the given number of items
     */
    public static <T> Page<T> of(HttpServletRequest request, IntFunction<List<T>> fetch, Function<T, Object> cursor) {
        return of(request, size(request), fetch, cursor);
    }

    /** Returns a page of at most {@code size} items. */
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

    /** Returns the page size that the parameter {@code limit} asks for. */
    public static int size(HttpServletRequest request) {
        String limit = requireNonNullElse(request.getParameter("limit"), String.valueOf(DEFAULT_SIZE));
        int size = limit.matches("[0-9]{1,9}") ? Integer.parseInt(limit) : 0;
        if (size < 1 || size > MAX_SIZE) {
            throw ProblemException.badField("limit", "must be a whole number from 1 to " + MAX_SIZE);
        }
        return size;
    }
}
