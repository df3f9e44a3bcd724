package dev.grader.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** The largest file that the command takes, in each format, and the largest class; and each with a little more. */
public final class Sizes {
    private static final int FILE = 512 << 20;
    private static final int CLASS = 1 << 30;
    private static final int STUDENTS = 5_000;
    private static final String TERM = "if iszero (pred (succ 0)) then succ (succ 0) else pred 0";

    private Sizes() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        try (Races races = new Races()) {
            for (Typing typing : Typing.values()) {
                file(typing, races);
            }
            wholeClass(races);
        }
    }

    private static void file(Typing typing, Races races) throws IOException, InterruptedException {
        Path file = Files.writeString(races.folder.resolve("tree"), typing.filling(TERM + " ->* " + TERM, FILE));
        List<String> check = List.of("check", "--json", "--system", "uae", file.toString());
        Races.Run run = races.grader("", check);
        String steps = Hostile.requireIn(races.printed(), "\"valid\"").replaceFirst("(?s).*\"steps\": (\\d+).*", "$1");
        System.out.printf(
                "512 MiB, %-9s %8s steps %6.1f s %6d MiB%n", typing, steps, run.seconds(), run.kibibytes() / 1024);
        Files.writeString(file, " ", StandardOpenOption.APPEND);
        races.grader("", check);
        Hostile.requireIn(races.printed(), "larger than 512 MiB");
    }

    private static void wholeClass(Races races) throws IOException, InterruptedException {
        Hostile largest = whole(CLASS / STUDENTS, "\"valid\"");
        Path file = largest.write(races.folder);
        Races.Run run = races.grader("-Xmx1g", largest.arguments(file));
        Hostile.requireIn(races.printed(), STUDENTS + " valid");
        Hostile past = whole(CLASS / STUDENTS + 1, "1 GiB");
        try (HostileCalls calls = new HostileCalls()) {
            System.out.printf(
                    "%d students and 1 GiB: the command %.1f s and %d MiB, the service %.1f s%n",
                    STUDENTS, run.seconds(), run.kibibytes() / 1024, calls.send(largest, Files.readAllBytes(file)));
            calls.send(past, past.content().get());
        }
        races.grader("-Xmx1g", past.arguments(past.write(races.folder)));
        past.require(races.printed());
    }

    private static Hostile whole(int each, String due) {
        byte[] tree = Typing.TEXT.filling(TERM + " ->* " + TERM, each).getBytes(UTF_8);
        String exercise = "kind: derivation\nsystem: uae\ngoal: " + TERM + " ->* " + TERM;
        return new Hostile(
                "a class", Hostile.Role.CLASS, exercise, () -> Zips.copies(STUDENTS, i -> "s" + i + ".txt", tree), due);
    }
}
