package dev.grader.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.Exercise;
import dev.grader.core.GraderException;
import dev.grader.core.InputFiles;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** {@code grader push}. */
@Command(
        name = "push",
        description =
                "Publish a folder of exercises and rule files in a course: all of them, or none. The token is in GRADER_TOKEN.",
        sortOptions = false)
final class PushCommand extends Subcommand {
    private static final Pattern WANTED =
            Pattern.compile("(?!.*(^|/)\\.)(?!.*\\.schema\\.json$).*\\.(ya?ml|json|rules)", Pattern.DOTALL);

    @Option(names = "--course", paramLabel = "C", required = true, description = "The course's id.")
    String course = "";

    @Option(
            names = "--to",
            paramLabel = "URL",
            description = "The service (default: GRADER_URL, or http://127.0.0.1:8080).",
            defaultValue = "${env:GRADER_URL:-http://127.0.0.1:8080}")
    String service = "";

    @Option(names = "--token", hidden = true, defaultValue = "${env:GRADER_TOKEN}")
    @Nullable
    String token;

    @Option(names = "--bundled", description = "Publish the bundled course, in place of a folder.")
    boolean bundled;

    @Parameters(
            paramLabel = "FOLDER",
            arity = "0..1",
            description =
                    "Its .yaml, .yml, .json and .rules files, at any depth, and the files that its exercises name.")
    @Nullable
    Path folder;

    @Override
    public Integer call() throws InterruptedException {
        if (bundled == (folder != null)) {
            return terminal.fail("Give a folder, or --bundled.");
        }
        if (token == null || !token.strip().matches("[!-~]+")) {
            return terminal.fail("Set GRADER_TOKEN to the token of one of the course's instructors.");
        }
        HttpResponse<String> answer;
        JsonNode body;
        try {
            answer = send(token.strip(), folder == null ? Map.of("bundled", true) : Map.of("files", files(folder)));
            body = JsonMapper.shared().readTree(answer.body());
        } catch (SSLException e) {
            String reason = Terminal.printable(String.valueOf(e.getMessage()));
            return terminal.fail(
                    "TLS failed with " + Terminal.printable(service) + " (" + reason + "). For a private CA,"
                            + " set GRADER_JAVA_OPTS=-Djavax.net.ssl.trustStore=FILE, a JKS store that holds it.");
        } catch (IOException | IllegalArgumentException | JacksonException e) {
            return terminal.fail("No grader answers at " + Terminal.printable(service) + ". Check --to.");
        }
        if (answer.statusCode() != 200) {
            terminal.fail(Terminal.printable(
                    body.path("detail").asString("The service answered " + answer.statusCode() + ".")));
            return answer.statusCode() == 422 ? Main.INCORRECT : Main.FAILURE;
        }
        body.path("warnings")
                .forEach(warning -> terminal.out().println("warning: " + Terminal.printable(warning.asString())));
        if (bundled && body.path("exercises").isEmpty()) {
            terminal.out().println(course + " has all the bundled exercises already. Nothing changed.");
            return Main.SUCCESS;
        }
        int created = body.path("created").size();
        int changed = body.path("changed").size();
        terminal.out()
                .println(Terminal.count(body.path("exercises").size(), "exercise") + " in " + course + ": " + created
                        + " new, " + (changed - created) + " changed. "
                        + body.path("rules").size() + " of the rule files changed.");
        if (changed > created) {
            terminal.out().println("Earlier attempts keep their results until you regrade.");
        }
        return Main.SUCCESS;
    }

    private HttpResponse<String> send(String secret, Object body) throws IOException, InterruptedException {
        URI route = URI.create(
                service.replaceFirst("/+$", "") + "/api/v1/courses/" + URLEncoder.encode(course, UTF_8) + "/imports");
        var request = HttpRequest.newBuilder(route)
                .header("Authorization", "Bearer " + secret)
                .header("Content-Type", "application/json")
                .timeout(Duration.ofMinutes(30))
                .POST(HttpRequest.BodyPublishers.ofString(JsonMapper.shared().writeValueAsString(body)));
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(10))
                .build()
                .send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private static Map<String, String> files(Path root) {
        Map<String, String> files = new TreeMap<>();
        Path reading = root;
        try (Stream<Path> found = Files.walk(root.toRealPath())) {
            for (Path file : found.filter(Files::isRegularFile).toList()) {
                String name = root.toRealPath().relativize(file).toString().replace(File.separatorChar, '/');
                if (WANTED.matcher(name).matches()) {
                    reading = file;
                    if (Files.size(file) > Exercise.MAX_BYTES) {
                        throw new GraderException(file + " has more than " + Exercise.MAX_BYTES + " bytes.");
                    }
                    files.putIfAbsent(name, decode(file));
                    for (String path : InputFiles.namedByExercise(Files.readAllBytes(file))) {
                        reading = file.resolveSibling(path);
                        files.put(name.substring(0, name.lastIndexOf('/') + 1) + path, exactText(reading));
                    }
                }
            }
        } catch (IOException e) {
            throw Inputs.unreadable(reading.toString(), e);
        }
        if (files.isEmpty()) {
            throw new GraderException(root + " is no folder with an exercise or a rule file in it.");
        }
        return files;
    }

    private static String decode(Path file) throws IOException {
        try {
            return InputFiles.decode(Files.readAllBytes(file));
        } catch (GraderException e) {
            throw new GraderException(file + ": " + e.getMessage(), e);
        }
    }

    /** Reads a file that students' programs will get, which must reach them byte for byte. */
    private static String exactText(Path file) throws IOException {
        byte[] bytes = Files.size(file) > Exercise.MAX_BYTES ? new byte[1] : Files.readAllBytes(file);
        String text = new String(bytes, UTF_8);
        if (text.indexOf(0) >= 0 || !Arrays.equals(text.getBytes(UTF_8), bytes)) {
            throw new GraderException(file + " cannot be pushed: an exercise's own files must be UTF-8 text of at most "
                    + Exercise.MAX_BYTES + " bytes.");
        }
        return text;
    }
}
