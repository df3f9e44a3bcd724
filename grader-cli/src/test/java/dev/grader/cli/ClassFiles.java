package dev.grader.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A derivation exercise of 10 points, and classes that answer it. */
record ClassFiles(Path folder) {
    static final String RIGHT = "+ 1 2 => 3 by Add { 1 => 1 by Num {}; 2 => 2 by Num {} }";
    static final String WRONG = RIGHT.replace("=> 3", "=> 4");

    /** Names and contents in turn; a content is text or bytes. */
    static byte[] zip(Charset names, Object... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes, names)) {
            for (int i = 0; i < files.length; i += 2) {
                zip.putNextEntry(new ZipEntry((String) files[i]));
                zip.write(files[i + 1] instanceof byte[] content ? content : ((String) files[i + 1]).getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    static byte[] zip(Object... files) throws IOException {
        return zip(UTF_8, files);
    }

    String exercise() throws IOException {
        return Files.writeString(
                        folder.resolve("e.yaml"),
                        "id: sum\ntitle: Homework 1\nkind: derivation\nsystem: calc\ngoal: '+ 1 2 => ?'\npoints: 10\n")
                .toString();
    }

    CommandRun grade(byte[] zip, String... options) throws IOException {
        List<String> args = new ArrayList<>(List.of(
                "grade",
                exercise(),
                Files.write(folder.resolve("class.zip"), zip).toString(),
                "--out",
                folder.resolve("out").toString()));
        args.addAll(List.of(options));
        return CommandRun.of(args.toArray(String[]::new));
    }

    /** Each student as "id/name/verdict". */
    static List<String> verdicts(CommandRun run) {
        return lines(run).stream()
                .map(line ->
                        line.get("student").asString() + "/" + line.get("name").asString() + "/"
                                + line.get("verdict").asString())
                .toList();
    }

    static List<JsonNode> lines(CommandRun run) {
        return run.out().lines().map(new JsonMapper()::readTree).toList();
    }

    String written(String name) throws IOException {
        return Files.readString(folder.resolve("out").resolve(name));
    }
}
