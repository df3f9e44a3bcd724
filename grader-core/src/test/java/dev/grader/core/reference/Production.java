package dev.grader.core.reference;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A production of a generated grammar.
 *
 * @param template its text, with {@code %s} for each slot
 * @param binder the slot of the name that it binds, or -1
 * @param scope the slots in which that name is bound
 */
record Production(String sort, String template, List<String> slots, int binder, Set<Integer> scope) {
    static Production of(String sort, String template, String... slots) {
        return new Production(sort, template, List.of(slots), -1, Set.of());
    }

    Production binding(int slot, Integer... in) {
        return new Production(sort, template, slots, slot, Set.of(in));
    }

    boolean binds(int slot) {
        return slot == binder || scope.contains(slot);
    }

    /** Whether the two make the same terms from the same parts, as {@code succ(t)} and {@code succ(nv)} do. */
    boolean hasShapeOf(Production other) {
        return template.equals(other.template) && binder == other.binder;
    }

    /** The production as a rule file declares it, with numbered metavariables. */
    String declaration() {
        return template.formatted(
                IntStream.range(0, slots.size()).mapToObj(i -> slots.get(i) + i).toArray());
    }
}
