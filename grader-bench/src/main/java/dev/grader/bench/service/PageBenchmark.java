package dev.grader.bench.service;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Measures the exercise page in Chromium: what it loads, and the delay from a keystroke in a large tree to the verdict.
 */
public final class PageBenchmark {
    private static final int KEYSTROKES = 41;

    /** Waits for what a selector finds, and presses it if it is a button. */
    private static final String FIND = """
            const [selector, done] = arguments;
            const look = () => { const found = document.querySelector(selector);
                if (found) done(found.tagName === 'BUTTON' && found.click()); else setTimeout(look, 20); };
            look();""";

    /** Alternately breaks and fixes one leaf, and times each change until the frame after the verdict is updated. */
    private static final String TYPE = """
            const [tree, count, done] = arguments;
            const area = document.querySelector('textarea');
            const status = document.querySelector('.toolbar [role=status]');
            (async () => {
                const times = [];
                for (let i = 0; i <= count; i++) {
                    area.value = i % 2 ? tree.replace(' 77 => 77 ', ' 77 => 78 ') : tree;
                    const start = performance.now();
                    area.dispatchEvent(new Event('input'));
                    const wanted = i % 2 ? 'Not right' : 'Every step';
                    await new Promise(seen => new MutationObserver((_, observer) => {
                        if (status.textContent.includes(wanted)) seen(observer.disconnect());
                    }).observe(status, {childList: true}));
                    await new Promise(painted => requestAnimationFrame(() => setTimeout(painted)));
                    times.push(performance.now() - start);
                }
                done(times.slice(1).sort((a, b) => a - b));
            })();""";

    private static final String LOADED = """
            const loads = [...performance.getEntriesByType('navigation'), ...performance.getEntriesByType('resource')];
            arguments[0]([loads.length, loads.reduce((sum, one) => sum + one.encodedBodySize, 0)]);""";

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private String url;

    private PageBenchmark(String url) {
        this.url = url;
    }

    public static void main(String[] arguments) throws Exception {
        Process driver = new ProcessBuilder("chromedriver", "--port=0")
                .redirectErrorStream(true)
                .start();
        try (var service = new ServiceProcess("")) {
            String port = driver.inputReader()
                    .lines()
                    .filter(line -> line.contains("started successfully"))
                    .findFirst()
                    .orElseThrow()
                    .replaceAll("\\D", "");
            new PageBenchmark("http://127.0.0.1:" + port + "/session").measure(service);
        } finally {
            driver.descendants().forEach(ProcessHandle::destroy);
            driver.destroy();
        }
    }

    private void measure(ServiceProcess service) throws IOException, InterruptedException {
        String tree = service.publish("large", 151);
        service.call("PUT", ServiceProcess.COURSE + "/members/student", "{\"role\": \"student\"}");
        List<String> flags = new ArrayList<>(
                List.of("--headless", "--disable-gpu", "--disable-background-networking", "--window-size=1280,1000"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        var capabilities = Map.of("alwaysMatch", Map.of("goog:chromeOptions", Map.of("args", flags)));
        url += "/"
                + command("", Map.of("capabilities", capabilities))
                        .path("sessionId")
                        .asString();
        String site = "http://127.0.0.1:" + service.port;
        String link = service.call("POST", "users/student/invitations", "")
                .path("link")
                .asString();
        command("/url", Map.of("url", site + "/welcome#" + link.replaceFirst(".*#", "")));
        script(FIND, "button.primary");
        script(FIND, ".brand");
        command("/goog/cdp/execute", Map.of("cmd", "Network.clearBrowserCache", "params", Map.of()));
        command("/url", Map.of("url", site + "/" + ServiceProcess.COURSE + "/exercises/large"));
        script(FIND, ".tree li");
        JsonNode loaded = script(LOADED);
        System.out.printf(
                "The exercise page, with an empty cache: %d requests, %.0f kB as sent.%n",
                loaded.path(0).asInt(), loaded.path(1).asDouble() / 1_000);
        JsonNode times = script(TYPE, tree, KEYSTROKES);
        System.out.printf(
                "From the last keystroke in a tree of 301 steps to its marks on the screen: median %.0f ms, worst of %d %.0f ms.%n",
                times.path(KEYSTROKES / 2).asDouble(),
                KEYSTROKES,
                times.path(KEYSTROKES - 1).asDouble());
    }

    private JsonNode script(String script, Object... arguments) throws IOException, InterruptedException {
        return command("/execute/async", Map.of("script", script, "args", List.of(arguments)));
    }

    private JsonNode command(String path, Object body) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(url + path))
                .POST(HttpRequest.BodyPublishers.ofString(JsonMapper.shared().writeValueAsString(body)));
        HttpResponse<String> answer = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            throw new IOException(answer.body());
        }
        return JsonMapper.shared().readTree(answer.body()).path("value");
    }
}
