package dev.grader.core.internal.kernel.term;

import java.util.Map;

/**
 * What it takes to make a system's integers, names, truth values and maps. Sets of sorts are a bit a sort.
 *
 * @param integers the sorts that hold every integer
 * @param naturals the sorts that hold those from 0 up
 * @param names the sorts that hold a name, by the mark that it starts with: {@code '} or {@code @}, say, or none
 * @param bindable the sorts of the names that some binder binds
 * @param trueTerm the term {@code true}
 * @param falseTerm the term {@code false}
 * @param map the constructor of maps
 */
public record LiteralSorts(
        long integers,
        long naturals,
        Map<String, Long> names,
        long bindable,
        Node trueTerm,
        Node falseTerm,
        Constructor map) {

    long sortsOfName(String text) {
        Long marked = names.get(text.substring(0, 1));
        return marked != null ? marked : names.getOrDefault("", 0L);
    }
}
