package dev.grader.api.lti;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import java.net.URI;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The test LMS's side of Assignment and Grade Services. */
public final class TestGradebook {
    /** The accepted scores in order of arrival, by column and user. */
    private final Map<String, List<JsonNode>> acceptedScores = new ConcurrentHashMap<>();

    private final TestLms lms;

    /** The links for which the tool has made a column. */
    final List<String> createdColumns = new CopyOnWriteArrayList<>();

    /** How many scores came with a timestamp that was not new enough. */
    final AtomicInteger stale = new AtomicInteger();

    /** The links whose activity and column have been deleted. */
    final Set<String> deleted = ConcurrentHashMap.newKeySet();

    /** The users whose grades are locked. */
    final Set<String> locked = ConcurrentHashMap.newKeySet();

    /** The users who cannot be graded, as a non-editing teacher cannot. */
    final Set<String> staff = ConcurrentHashMap.newKeySet();

    /** The points that a teacher has typed into the gradebook, by user. Scores are accepted, but do not replace these. */
    final Map<String, Double> overrides = new ConcurrentHashMap<>();

    /** The links whose columns came with the activity. */
    final Set<String> ownColumns = ConcurrentHashMap.newKeySet();

    volatile boolean published = true;

    /** Posts block on this, which lets a test simulate an LMS that hangs. */
    volatile CountDownLatch stall = new CountDownLatch(0);

    final AtomicInteger arrived = new AtomicInteger();

    TestGradebook(TestLms lms) {
        this.lms = lms;
    }

    String query() {
        return lms.mode == TestLms.Mode.MOODLE ? "?type_id=3" : "";
    }

    String column(String link) {
        return lms.url() + "/items/" + link + "/lineitem" + query();
    }

    List<JsonNode> scores(String link, String user) {
        return acceptedScores.getOrDefault(link + " " + user, List.of());
    }

    /** Returns the grade as in "8/10", or "" if there is none. A score that is not fully graded clears it. */
    public String grade(String link, String user) {
        List<JsonNode> scores = scores(link, user);
        JsonNode last = scores.isEmpty() ? null : scores.get(scores.size() - 1);
        return last == null || !last.get("gradingProgress").asString().equals("FullyGraded")
                ? ""
                : last.get("scoreGiven") + "/" + last.get("scoreMaximum");
    }

    /** Removes all grades and keeps all ids, as Moodle's course reset does. */
    void reset() {
        acceptedScores.clear();
    }

    /** How many submissions Canvas would count. */
    long submissions(String link, String user) {
        return scores(link, user).stream()
                .filter(score -> score.path("https://canvas.instructure.com/lti/submission")
                        .path("new_submission")
                        .asBoolean(true))
                .count();
    }

    TestLms.Reply serve(HttpExchange exchange, String scope, String body) throws InterruptedException {
        URI uri = exchange.getRequestURI();
        Matcher scores =
                Pattern.compile("/items/([^/]+)/lineitem/(scores|results)").matcher(uri.getPath());
        boolean results = uri.getPath().endsWith("/results");
        if (!scope.endsWith(results ? "/result.readonly" : scores.matches() ? "/score" : "/lineitem")) {
            return TestLms.Reply.refusal(401, "scope");
        }
        if (!("?" + uri.getQuery()).startsWith(query())
                || !(scores.matches() || uri.getPath().equals("/items"))) {
            return TestLms.Reply.refusal(404, "no such item");
        }
        if (scores.matches() && deleted.contains(scores.group(1))) {
            return TestLms.Reply.refusal(
                    404, "{\n    \"status\": 404,\n    \"reason\": \"Not Found: no such grade item\"\n}");
        }
        if (results) {
            return results(scores.group(1));
        }
        if (scores.matches()) {
            assertThat(exchange.getRequestHeaders().getFirst("Content-Type"))
                    .isEqualTo("application/vnd.ims.lis.v1.score+json");
            arrived.incrementAndGet();
            stall.await();
            return acceptScore(scores.group(1), JsonMapper.shared().readTree(body));
        }
        if (body.isEmpty()) {
            return TestLms.Reply.of(Stream.concat(ownColumns.stream(), createdColumns.stream())
                    .filter(link -> !deleted.contains(link))
                    .map(link -> Map.of("id", column(link), "resourceLinkId", link))
                    .toList());
        }
        createdColumns.add(
                JsonMapper.shared().readTree(body).get("resourceLinkId").asString());
        return TestLms.Reply.of(Map.of("id", column(createdColumns.get(createdColumns.size() - 1))));
    }

    private synchronized TestLms.Reply acceptScore(String link, JsonNode score) {
        boolean canvas = lms.mode == TestLms.Mode.CANVAS;
        if (!published || !score.has("scoreMaximum")) {
            return TestLms.Reply.refusal(canvas ? 422 : 400, "User not found in course or is not a student");
        }
        String user = score.get("userId").asString();
        if (staff.contains(user) || locked.contains(user)) {
            return TestLms.Reply.refusal(staff.contains(user) ? 400 : 500, "[]");
        }
        if (!canvas && !takesPoints(maximum(link))) {
            return TestLms.Reply.of(Map.of());
        }
        assertThat(score.get("timestamp").asString()).matches(".*T.*\\.\\d+[-+Z].*");
        List<JsonNode> earlier = acceptedScores.computeIfAbsent(link + " " + user, key -> new CopyOnWriteArrayList<>());
        Instant last = earlier.isEmpty() ? Instant.EPOCH : stamp(earlier.get(earlier.size() - 1));
        if (canvas ? stamp(score).isBefore(last) : stamp(score).getEpochSecond() <= last.getEpochSecond()) {
            stale.incrementAndGet();
            return TestLms.Reply.refusal(canvas ? 400 : 409, "stale");
        }
        earlier.add(score);
        return TestLms.Reply.of(Map.of());
    }

    /** Returns the maximum that Deep Linking asked for. A link's id ends in its index. */
    private double maximum(String link) {
        return lms.links
                .get(Integer.parseInt(link.replaceFirst(".*-", "")))
                .at("/lineItem/scoreMaximum")
                .asDouble(100);
    }

    /** With any other maximum, Moodle makes a column for text, which accepts scores and keeps none. */
    private static boolean takesPoints(double maximum) {
        return maximum >= 1 && maximum <= 100 && maximum == Math.rint(maximum);
    }

    private TestLms.Reply results(String link) {
        List<Map<String, Object>> results = new ArrayList<>();
        acceptedScores.forEach((key, scores) -> {
            if (key.startsWith(link + " ") && !scores.isEmpty()) {
                JsonNode last = scores.get(scores.size() - 1);
                String user = last.get("userId").asString();
                double scaled = last.get("scoreGiven").asDouble()
                        * maximum(link)
                        / last.get("scoreMaximum").asDouble();
                results.add(Map.of(
                        "userId",
                        user,
                        "resultScore",
                        overrides.getOrDefault(user, scaled),
                        "resultMaximum",
                        maximum(link)));
            }
        });
        return TestLms.Reply.of(results);
    }

    private static Instant stamp(JsonNode score) {
        return OffsetDateTime.parse(score.get("timestamp").asString()).toInstant();
    }
}
