package dev.grader.api.history;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A course with one exercise, as the manual describes it. It shares no code with the service, and derives each grade from
 * scratch. Immutable.
 *
 * @param zips the attempts that each applied zip has a file for
 */
record CourseModel(
        Set<String> members,
        Version version,
        Rules rules,
        List<Work> attempts,
        Map<String, Set<String>> zips,
        Map<String, Allowance> extensions,
        Map<String, Integer> overrides) {
    /** A version of the exercise. {@code goal} is an index into each answer's scores. */
    record Version(int number, int goal, int points) {}

    /** The assignment's policy. A null time or limit is not set. */
    record Rules(Instant opens, Instant due, int penalty, int lateDays, Integer limit, boolean latest) {
        static final Rules NONE = new Rules(null, null, 0, 0, null, false);
    }

    /** An extension. */
    record Allowance(Instant due, int extra, boolean excused) {
        static final Allowance NONE = new Allowance(null, 0, false);

        Allowance with(Allowance other) {
            Instant later = due == null || (other.due != null && other.due.isAfter(due)) ? other.due : due;
            return new Allowance(later, Math.max(extra, other.extra), excused || other.excused);
        }
    }

    /** An attempt. {@code markedLate} is null unless it came in a zip. */
    record Work(
            String id,
            String student,
            Answer answer,
            Instant at,
            Boolean markedLate,
            Version gradedBy,
            boolean withdrawn) {
        Work of(String owner) {
            return new Work(id, owner, answer, at, markedLate, gradedBy, withdrawn);
        }

        Work by(Version other) {
            return new Work(id, student, answer, at, markedLate, other, withdrawn);
        }

        Work takenBack() {
            return new Work(id, student, answer, at, markedLate, gradedBy, true);
        }
    }

    /** A student's cell in the gradebook. {@code points} is null if they have none. */
    record Cell(String points, int used, boolean overridden, boolean excused) {}

    static CourseModel start(Set<String> members, Version version) {
        return new CourseModel(members, version, Rules.NONE, List.of(), Map.of(), Map.of(), Map.of());
    }

    CourseModel with(Version next) {
        return new CourseModel(members, next, rules, attempts, zips, extensions, overrides);
    }

    CourseModel with(Rules next) {
        return new CourseModel(members, version, next, attempts, zips, extensions, overrides);
    }

    CourseModel with(Work added) {
        return withAttempts(Stream.concat(attempts.stream(), Stream.of(added))
                .sorted(Comparator.comparing(Work::at).thenComparing(Work::id))
                .toList());
    }

    CourseModel withAttempts(List<Work> next) {
        return new CourseModel(members, version, rules, next, zips, extensions, overrides);
    }

    CourseModel withZip(String id, Set<String> files) {
        return new CourseModel(members, version, rules, attempts, put(zips, id, files), extensions, overrides);
    }

    CourseModel withExtension(String student, Allowance next) {
        return new CourseModel(members, version, rules, attempts, zips, put(extensions, student, next), overrides);
    }

    CourseModel withOverride(String student, Integer points) {
        return new CourseModel(members, version, rules, attempts, zips, extensions, put(overrides, student, points));
    }

    CourseModel withoutZip(String id) {
        Set<String> own = zips.getOrDefault(id, Set.of());
        CourseModel rest = withZip(id, null);
        return rest.withAttempts(attempts.stream()
                .map(work -> own.contains(work.id())
                                && work.markedLate() != null
                                && rest.zips.values().stream().noneMatch(files -> files.contains(work.id()))
                        ? work.takenBack()
                        : work)
                .toList());
    }

    boolean mayMerge(String from, String to) {
        return members.containsAll(Set.of(from, to))
                && (!overrides.keySet().containsAll(Set.of(from, to))
                        || overrides.get(from).equals(overrides.get(to)));
    }

    CourseModel merged(String from, String to) {
        CourseModel moved = withAttempts(attempts.stream()
                        .map(work -> work.student().equals(from) ? work.of(to) : work)
                        .toList())
                .withExtension(to, extension(to).with(extension(from)))
                .withOverride(to, overrides.getOrDefault(to, overrides.get(from)));
        Set<String> rest =
                members.stream().filter(member -> !member.equals(from)).collect(Collectors.toSet());
        return new CourseModel(rest, version, rules, moved.attempts, zips, moved.extensions, moved.overrides);
    }

    /** Returns whether the limit lets this student hand in this answer. */
    boolean admits(String student, Answer answer) {
        Set<Answer> used = used(student);
        boolean unchanged = rules.latest()
                ? counting(student)
                        .filter(work -> work.answer() == answer && answer.isReadable())
                        .isPresent()
                : used.contains(answer);
        return unchanged
                || rules.limit() == null
                || used.size() < rules.limit() + extension(student).extra();
    }

    /** Returns the student's earlier attempt with the same answer that makes this file from a zip needless. */
    Optional<Work> copyOf(Work file) {
        return standing(file.student()).stream()
                .filter(work -> work.answer() == file.answer()
                        && (counts(work) || !counts(file))
                        && daysLate(work) <= daysLate(file))
                .findFirst();
    }

    Map<String, Cell> gradebook() {
        return members.stream().collect(Collectors.toMap(student -> student, this::cell));
    }

    private Cell cell(String student) {
        boolean excused = extension(student).excused();
        Optional<String> points = Optional.ofNullable(overrides.get(student))
                .map(String::valueOf)
                .or(() -> counting(student)
                        .map(work -> BigDecimal.valueOf(share(work) * version.points())
                                .divide(BigDecimal.valueOf(Answer.FULL * 100L), 2, RoundingMode.HALF_UP)
                                .stripTrailingZeros()
                                .toPlainString()));
        return new Cell(
                excused ? null : points.orElse(null), used(student).size(), overrides.containsKey(student), excused);
    }

    private Optional<Work> counting(String student) {
        List<Work> inTime = standing(student).stream().filter(this::counts).toList();
        List<Work> readable =
                inTime.stream().filter(work -> work.answer().isReadable()).toList();
        List<Work> candidates = readable.isEmpty() ? inTime : readable;
        // Under 'latest', only the last answer is a candidate, in all the copies that were handed in one after another.
        int first = 0;
        for (int i = 1; rules.latest() && i < candidates.size(); i++) {
            first = candidates.get(i).answer() == candidates.get(i - 1).answer() ? first : i;
        }
        return candidates.stream().skip(first).reduce((best, next) -> share(next) > share(best) ? next : best);
    }

    private Set<Answer> used(String student) {
        return standing(student).stream()
                .filter(work -> work.answer().isReadable() && !isEarly(work))
                .map(Work::answer)
                .collect(Collectors.toSet());
    }

    private List<Work> standing(String student) {
        return attempts.stream()
                .filter(work -> work.student().equals(student) && !work.withdrawn())
                .toList();
    }

    /** Returns the score after the penalty, in hundredths of the unit of {@link Answer#score}. */
    private long share(Work work) {
        return work.answer().score(work.gradedBy().goal()) * Math.max(100 - rules.penalty() * daysLate(work), 0);
    }

    private boolean counts(Work work) {
        return !isEarly(work) && daysLate(work) <= rules.lateDays();
    }

    private boolean isEarly(Work work) {
        return rules.opens() != null && work.at().isBefore(rules.opens());
    }

    private long daysLate(Work work) {
        Instant own = extension(work.student()).due();
        boolean extended = rules.due() != null && own != null && own.isAfter(rules.due());
        Instant due = extended ? own : rules.due();
        if (due == null || !work.at().isAfter(due)) {
            return 0;
        }
        if (work.markedLate() != null) {
            return work.markedLate() && !extended ? 1 : 0;
        }
        return Duration.between(due, work.at()).minusNanos(1).toDays() + 1;
    }

    private Allowance extension(String student) {
        return extensions.getOrDefault(student, Allowance.NONE);
    }

    /** Returns a copy of the map with this entry, or without the key if the value is null. */
    private static <V> Map<String, V> put(Map<String, V> map, String key, V value) {
        Map<String, V> copy = new HashMap<>(map);
        copy.compute(key, (same, old) -> value);
        return copy;
    }
}
