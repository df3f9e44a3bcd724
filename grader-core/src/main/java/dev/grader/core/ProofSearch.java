package dev.grader.core;

import java.util.List;
import java.util.Optional;

/**
 * What {@link Semantics#derive} found.
 *
 * @param tree a derivation of the goal; absent if the goal has none
 * @param explanation why there is none, one sentence per item; empty if there is one
 */
public record ProofSearch(Optional<ProofTree> tree, List<String> explanation) {
    public ProofSearch {
        explanation = List.copyOf(explanation);
    }
}
