package dev.grader.core.internal.files.results;

import dev.grader.core.internal.files.csv.CellNumber;
import dev.grader.core.internal.files.lms.FilesByStudent;
import dev.grader.core.internal.files.lms.StudentFiles;
import dev.grader.core.internal.files.match.FileLabel;
import dev.grader.core.internal.files.match.FileOwners;
import dev.grader.core.internal.files.match.FileOwners.Listed;
import dev.grader.core.internal.files.match.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds each student of a download in a gradebook. A group becomes its members. */
public final class GradebookRows {
    /**
     * A student of the gradebook.
     *
     * @param row the index of their row in the table
     * @param ids the LMS's own id, which may be empty, and then their other ids
     */
    record Student(int row, List<String> ids, String name, String group) {}

    /**
     * Where some files' grade goes.
     *
     * @param row null if there is no certain row
     * @param doubt why there is none, as a clause
     * @param byName whether only the name led to the row
     */
    record Place(StudentFiles files, @Nullable Integer row, String doubt, boolean byName) {}

    private final FilesByStudent download;
    private final Map<String, List<Listed<Student>>> byId = new HashMap<>();
    private final Map<String, List<Listed<Student>>> byName = new HashMap<>();
    private final Map<String, List<Listed<Student>>> byGroup = new HashMap<>();
    private final Map<String, Place> places = new TreeMap<>();
    private final int listed;

    /** Whether the download and the gradebook give each student the same id, so that nothing else may match them. */
    private final boolean sameIds;

    /** What Moodle calls each student under anonymous marking, in the worksheet's language. */
    private final String anonymous;

    GradebookRows(FilesByStudent download, List<Student> students, boolean sameIds, String anonymous) {
        this.download = download;
        this.sameIds = sameIds;
        this.anonymous = Names.groupKey(anonymous);
        listed = students.size();
        for (Student student : students) {
            var entry = new Listed<>(student, student.name(), student.group());
            student.ids().stream()
                    .limit(sameIds ? 1 : Long.MAX_VALUE)
                    .map(GradebookRows::idKey)
                    .distinct()
                    .forEach(id -> index(byId, id, entry));
            index(byName, Names.personKey(student.name()), entry);
            index(byGroup, Names.groupKey(student.group()), entry);
        }
        List<Place> found = new ArrayList<>();
        chosenReadings().forEach(files -> found.addAll(placesOf(files)));
        Map<Integer, Long> claims = found.stream()
                .map(Place::row)
                .filter(Objects::nonNull)
                .collect(Collectors.groupingBy(row -> row, Collectors.counting()));
        // If a group's number is also a participant's, the participant keeps it.
        found.sort(Comparator.comparing(place -> place.row() == null));
        for (Place place : found) {
            String id = place.files().student();
            for (int n = 2; places.containsKey(id); n++) {
                id = place.files().student() + "~" + n;
            }
            StudentFiles files = place.files().as(id, place.files().name());
            places.put(
                    id,
                    claims.getOrDefault(place.row(), 0L) > 1
                            ? new Place(files, null, "their row could be someone else's", false)
                            : new Place(files, place.row(), place.doubt(), place.byName()));
        }
    }

    private static void index(Map<String, List<Listed<Student>>> index, String key, Listed<Student> student) {
        if (!key.isEmpty()) {
            index.computeIfAbsent(key, unused -> new ArrayList<>()).add(student);
        }
    }

    private static String idKey(String id) {
        return CellNumber.plainId(id).toLowerCase(Locale.ROOT);
    }

    /** Returns the students to grade, sorted by id. Each member of a group has the group's files. */
    public List<StudentFiles> students() {
        return places.values().stream().map(Place::files).toList();
    }

    Place placeOf(String student) {
        return Objects.requireNonNull(places.get(student));
    }

    /** Returns how many of the gradebook's students were given no files. */
    long withoutFiles() {
        return listed
                - places.values().stream().filter(place -> place.row() != null).count();
    }

    /** Where the names of files can be read in several ways, takes the one way that fits the gradebook. */
    private List<StudentFiles> chosenReadings() {
        Map<List<String>, StudentFiles> chosen = new LinkedHashMap<>();
        for (StudentFiles files : download.students()) {
            List<StudentFiles> fitting = fittingReadings(files);
            StudentFiles reading = fitting.size() == 1 ? fitting.get(0) : files;
            chosen.merge(List.of(reading.student(), reading.name()), reading, StudentFiles::plus);
        }
        return List.copyOf(chosen.values());
    }

    private List<StudentFiles> fittingReadings(StudentFiles files) {
        return files.readings().stream()
                .filter(reading -> !owners(label(reading)).keys().isEmpty())
                .toList();
    }

    private FileLabel label(StudentFiles files) {
        FileLabel label = download.label(files);
        return Names.groupKey(label.name()).equals(anonymous) ? new FileLabel(label.id(), "", false) : label;
    }

    private FileOwners<Student> owners(FileLabel label) {
        return FileOwners.decide(
                label,
                byId.getOrDefault(idKey(label.id()), List.of()),
                download.namesGroups() ? byGroup.getOrDefault(Names.groupKey(label.name()), List.of()) : List.of());
    }

    private List<Place> placesOf(StudentFiles files) {
        FileLabel label = label(files);
        FileOwners<Student> owners = owners(label);
        if (!owners.group().isEmpty()) {
            return owners.keys().stream()
                    .map(member -> new Place(
                            files.as(member.ids().get(0), member.name()).withNotes(owners.notes()),
                            member.row(),
                            "",
                            false))
                    .toList();
        }
        List<Student> named =
                byName
                        .getOrDefault(Names.personKey(files.name().isEmpty() ? label.id() : label.name()), List.of())
                        .stream()
                        .map(Listed::key)
                        .toList();
        if (!owners.keys().isEmpty()) {
            Student owner = owners.keys().get(0);
            return (named.isEmpty() || named.contains(owner))
                            && fittingReadings(files).size() == 1
                    ? List.of(new Place(files, owner.row(), "", false))
                    : leftOut(files, "several rows could be theirs");
        }
        if (!owners.doubt().isEmpty() || (sameIds && !named.isEmpty())) {
            return leftOut(
                    files,
                    owners.doubt().isEmpty()
                            ? "the row with their name has another id, so the two downloads may be of different assignments"
                            : owners.doubt());
        }
        return named.size() == 1
                ? List.of(new Place(files, named.get(0).row(), "", true))
                : leftOut(
                        files, named.isEmpty() ? "no row has their id or their name" : "several rows could be theirs");
    }

    private static List<Place> leftOut(StudentFiles files, String why) {
        return List.of(new Place(files, null, why, false));
    }
}
