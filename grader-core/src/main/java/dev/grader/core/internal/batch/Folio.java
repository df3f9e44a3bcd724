package dev.grader.core.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.grader.core.internal.archive.Member;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** All that one student handed in. */
public final class Folio {

    private static final int LARGEST_PAGE = 1 << 20;

    /** A file, and what its name says. */
    record Part(Claim claim, Member member) {}

    /**
     * A file as the student knows it.
     *
     * @param member the file, under the student's name for it
     * @param order greater for a later upload
     */
    public record Upload(Member member, long order) {}

    private final String student;
    private final String name;
    private final List<Part> parts;

    Folio(String student, String name, List<Part> parts) {
        this.student = student;
        this.name = name;
        this.parts = new ArrayList<>(parts);
    }

    /** One student's files, with no LMS's names on them. */
    public static Folio of(String student, List<Member> members) {
        Folio folio = new Folio(student, "", List.of());
        members.forEach(
                member -> folio.add(new Claim(student, "", member.name(), 0, false, Claim.Role.UPLOAD), member));
        return folio;
    }

    void add(Claim claim, Member member) {
        parts.add(new Part(claim, member));
    }

    Folio as(String otherStudent, String otherName) {
        return new Folio(otherStudent, otherName, parts);
    }

    /** The last that has a file. */
    Folio lastAttempt() {
        long last = parts.stream()
                .map(Part::claim)
                .filter(claim -> claim.role() == Claim.Role.UPLOAD)
                .mapToLong(Claim::order)
                .max()
                .orElse(0);
        return new Folio(
                student,
                name,
                parts.stream().filter(part -> part.claim().order() >= last).toList());
    }

    Stream<Member> receipts() {
        return parts.stream()
                .filter(part -> part.claim().role() == Claim.Role.RECEIPT)
                .map(Part::member);
    }

    public String student() {
        return student;
    }

    public String name() {
        return name;
    }

    public boolean isLate() {
        return parts.stream().anyMatch(part -> part.claim().late());
    }

    /**
     * The files, with zips unpacked, and of two with one name the later. There is at least one, or else a {@link Fault}.
     *
     * @param largest the most bytes that a file may have
     * @param notes gets a sentence for whatever is passed over
     */
    public List<Upload> uploads(int largest, List<String> notes) {
        Map<String, Upload> byName = new TreeMap<>();
        OwnZips zips = OwnZips.unpacking(largest);
        Fault trouble = Fault.syntax("No file was handed in.");
        for (Part part : parts.stream()
                .sorted(Comparator.comparingLong(each -> each.claim().order()))
                .toList()) {
            try {
                for (Member file : files(part, largest, zips)) {
                    if (byName.put(file.name(), new Upload(file, part.claim().order())) != null) {
                        notes.add("Of two files named " + Wording.quote(file.name()) + ", the later was taken.");
                    }
                }
            } catch (Fault fault) {
                trouble = fault;
                notes.add(fault.getMessage());
            }
        }
        if (byName.isEmpty()) {
            throw trouble;
        }
        return List.copyOf(byName.values());
    }

    private static List<Member> files(Part part, int largest, OwnZips zips) {
        Member file = part.member().named(part.claim().file());
        return switch (part.claim().role()) {
            case RECEIPT -> List.of();
            case LINK -> throw Fault.syntax("A web address was handed in, and not a file.");
            case PAGE ->
                List.of(Member.of(
                        "typed-text",
                        TypedText.of(new String(file.read(Math.min(largest, LARGEST_PAGE)), UTF_8))
                                .getBytes(UTF_8)));
            case UPLOAD -> zips.expand(file);
        };
    }

    /** How many bytes more the files have once their zips are unpacked. */
    double growth(int largest) {
        return OwnZips.growthOf(members(), largest);
    }

    /** No file that is read has more bytes. A zip may hold one of any size up to {@code largest}. */
    public long largestFile(int largest) {
        return members().stream()
                .mapToLong(file -> OwnZips.isZip(file) ? largest : Math.min(file.size(), largest))
                .max()
                .orElse(0);
    }

    private List<Member> members() {
        return parts.stream()
                .map(part -> part.member().named(part.claim().file()))
                .toList();
    }
}
