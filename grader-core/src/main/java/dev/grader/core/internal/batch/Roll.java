package dev.grader.core.internal.batch;

import dev.grader.core.internal.archive.Archive;
import dev.grader.core.internal.archive.Member;
import dev.grader.core.internal.text.Decoder;
import dev.grader.core.internal.text.Fault;
import dev.grader.core.internal.text.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A class's files, by student. Every file is either some student's or listed as nobody's. */
public final class Roll {
    /** The most folders around a download. */
    private static final int WRAPPERS = 10;

    private static final int MOST_STUDENTS = 5_000;
    private static final long MOST_BYTES = 1L << 30;
    private static final Pattern RECEIPT_NAME =
            Pattern.compile("(?m)^Name: *+(.{0,300}?) {0,9}\\([^()]{0,300}\\)\\h*+$");

    private final Layout layout;
    private final List<String> unmatched = new ArrayList<>();
    private final List<Folio> folios;
    private final double size;

    /** As the download has them, in which a group's files stand once. */
    private final List<Folio> found;

    /** @param zipped whether someone may have zipped the folder that holds the students, and not its contents */
    public Roll(List<Member> all, boolean zipped) {
        size = Archive.size(all);
        requireSize(size, "");
        List<Member> members = unwrapped(all, zipped, WRAPPERS);
        layout = Layout.of(members);
        Map<List<String>, Folio> byStudent = new LinkedHashMap<>();
        Map<String, List<Submitters.Submitter>> groups = Map.of();
        for (Member member : members) {
            Claim claim = layout.claim(member).orElse(null);
            if (layout == Layout.GRADESCOPE && member.name().equals(Submitters.FILE)) {
                groups = Submitters.read(member);
            } else if (claim == null) {
                unmatched.add(member.name());
            } else {
                byStudent
                        .computeIfAbsent(
                                List.of(claim.student(), claim.name()),
                                key -> new Folio(claim.student(), claim.name(), List.of()))
                        .add(claim, member);
            }
        }
        found = List.copyOf(byStudent.values());
        folios = distinct(layout == Layout.BLACKBOARD ? byUsername(found) : bySubmitter(found, groups));
        if (folios.size() > MOST_STUDENTS) {
            throw Fault.limit("A class may have " + Limits.show(MOST_STUDENTS) + " students, and this one has "
                    + Limits.show(folios.size()) + ".");
        }
    }

    /** Holds the class to its size with the students' own zips unpacked too, those of up to {@code largest} bytes. */
    public void requireRoomForOwnZips(int largest) {
        double total = size;
        for (Folio folio : found) {
            total += folio.growth(largest);
            requireSize(total, " once its students' own zips are unpacked too");
        }
    }

    private static void requireSize(double bytes, String when) {
        if (bytes > MOST_BYTES) {
            throw Fault.limit("A class may unpack to 1 GiB, and this one has more" + when + ".");
        }
    }

    public String layout() {
        return layout.title;
    }

    /** In the order of their ids. */
    public List<Folio> folios() {
        return folios;
    }

    public List<String> unmatched() {
        return List.copyOf(unmatched);
    }

    /** Takes off a folder that holds everything, unless it is the one student's own. */
    private static List<Member> unwrapped(List<Member> members, boolean zipped, int most) {
        Set<String> tops = members.stream()
                .map(member -> member.name().substring(0, member.name().indexOf('/') + 1))
                .collect(Collectors.toSet());
        if (most == 0 || tops.size() != 1 || tops.contains("") || Layout.of(members) != Layout.PLAIN) {
            return members;
        }
        int length = tops.iterator().next().length();
        List<Member> inside = members.stream()
                .map(member -> member.named(member.name().substring(length)))
                .toList();
        List<Member> further = unwrapped(inside, false, most - 1);
        return Layout.of(further) != Layout.PLAIN ? further : zipped && members.size() > 1 ? inside : members;
    }

    /** Takes off the assignment's title, which is what all names start with. Only the last attempt counts. */
    private static List<Folio> byUsername(List<Folio> folios) {
        String title = folios.isEmpty() ? "" : folios.get(0).student();
        for (Folio folio : folios) {
            while (!title.isEmpty() && !(title.endsWith("_") && folio.student().startsWith(title))) {
                title = title.substring(0, title.length() - 1);
            }
        }
        int length = title.length();
        return folios.stream()
                .map(folio -> folio.lastAttempt().as(folio.student().substring(length), nameOnReceipt(folio)))
                .toList();
    }

    private static String nameOnReceipt(Folio folio) {
        try {
            return folio.receipts()
                    .map(receipt -> RECEIPT_NAME.matcher(Decoder.decode(receipt.read(1 << 20))))
                    .filter(Matcher::find)
                    .map(name -> name.group(1))
                    .findFirst()
                    .orElse("");
        } catch (Fault unreadable) {
            return "";
        }
    }

    /** Each member of a group gets the group's files. */
    private static List<Folio> bySubmitter(List<Folio> folios, Map<String, List<Submitters.Submitter>> groups) {
        List<Folio> all = new ArrayList<>(folios);
        Set<String> present = folios.stream().map(Folio::student).collect(Collectors.toSet());
        groups.keySet().stream()
                .filter(folder -> !present.contains(folder))
                .forEach(folder -> all.add(new Folio(folder, "", List.of())));
        return all.stream()
                .flatMap(folio -> {
                    List<Submitters.Submitter> group = groups.getOrDefault(folio.student(), List.of());
                    return group.isEmpty()
                            ? Stream.of(folio)
                            : group.stream().map(who -> folio.as(who.id(), who.name()));
                })
                .toList();
    }

    /** Two students whom the names give one id stay two. */
    private static List<Folio> distinct(List<Folio> folios) {
        Map<String, Folio> byId = new TreeMap<>();
        Map<String, Integer> numbers = new HashMap<>();
        for (Folio folio : folios) {
            String id = folio.student();
            while (byId.containsKey(id)) {
                id = folio.student() + "~" + (1 + numbers.merge(folio.student(), 1, Integer::sum));
            }
            byId.put(id, folio.as(id, folio.name()));
        }
        return List.copyOf(byId.values());
    }
}
