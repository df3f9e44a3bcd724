package dev.grader.core.internal.language.loader;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A sort's declaration, merged from the files that have been read so far. */
final class SortDeclaration {
    final LineSpan place;
    final List<String> stems = new ArrayList<>();
    /** What follows the colon of a built-in sort. */
    @Nullable
    LineSpan kind;
    /** The alternatives in the order written. One that is also in {@link #removed} cancels an earlier one. */
    final List<LineSpan> alternatives = new ArrayList<>();

    final Set<LineSpan> removed = Collections.newSetFromMap(new IdentityHashMap<>());

    SortDeclaration(LineSpan place) {
        this.place = place;
    }
}
