package dev.grader.core.internal.files.match;

import dev.grader.core.internal.text.Messages;
import java.util.List;

/**
 * The people of a class list whom some files belong to: one student, all members of a group, or nobody.
 *
 * @param keys the owners' keys
 * @param group the group that handed the files in, or empty
 * @param doubt if someone might be the owner and was not taken, why not, as a clause; otherwise empty
 * @param <K> what identifies a person in the list, such as a row's number or a user id
 */
public record FileOwners<K>(List<K> keys, String group, String doubt) {
    /** A person in a class list. The name and the group are empty if the list does not give them. */
    public record Listed<K>(K key, String name, String group) {}

    public static <K> FileOwners<K> one(K key) {
        return new FileOwners<>(List.of(key), "", "");
    }

    public static <K> FileOwners<K> nobody(String doubt) {
        return new FileOwners<>(List.of(), "", doubt);
    }

    /**
     * Decides whose the files are. An id counts only if the name agrees too, since LMSs number groups, participants and
     * users separately, and the numbers meet.
     *
     * @param withId the people who have the label's id
     * @param inGroup the people whose group has the {@link Names#groupKey} of the label's name
     */
    public static <K> FileOwners<K> decide(FileLabel label, List<Listed<K>> withId, List<Listed<K>> inGroup) {
        List<Listed<K>> agreeing = withId.stream()
                .filter(person -> Names.agree(label.name(), person.name()))
                .toList();
        if (!inGroup.isEmpty()) {
            return ofGroup(label, agreeing, inGroup);
        }
        if (agreeing.size() == 1) {
            return one(agreeing.get(0).key());
        }
        if (withId.isEmpty() || !agreeing.isEmpty()) {
            return nobody(withId.isEmpty() ? "" : "several people have the id " + Messages.quote(label.id()));
        }
        return nobody("the id " + Messages.quote(label.id()) + " is that of "
                + Messages.quote(withId.get(0).name()) + ", but the files have the name " + Messages.quote(label.name())
                + ", which may be a group's");
    }

    private static <K> FileOwners<K> ofGroup(FileLabel label, List<Listed<K>> agreeing, List<Listed<K>> inGroup) {
        List<K> keys = inGroup.stream().map(Listed::key).toList();
        if (label.nameIsShared()
                || inGroup.stream().map(Listed::group).distinct().count() > 1) {
            return nobody("several groups have the name " + Messages.quote(label.name()));
        }
        if (agreeing.stream().anyMatch(person -> !person.name().isEmpty() && !keys.equals(List.of(person.key())))) {
            return nobody(Messages.quote(label.name()) + " is the name of a student and of a group");
        }
        return new FileOwners<>(keys, inGroup.get(0).group(), "");
    }

    /** Returns the notes for staff that go with each owner's result. */
    public List<String> notes() {
        return group.isEmpty() ? List.of() : List.of("Handed in by the group " + Messages.quote(group) + ".");
    }
}
