package dev.grader.core.internal.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The queries that remain to be evaluated in a run where each one leads to others, such as the iterations of a loop.
 * It detects cycles: a query that comes back is not returned again.
 */
public final class TailCallQueue {
    /** The successors of the current query. */
    private final List<Query> added = new ArrayList<>(1);

    // While each query has one successor, Brent's algorithm finds a cycle by remembering a single checkpoint.
    private @Nullable Query checkpoint;
    private long sinceCheckpoint;
    private long stride = 1;
    private boolean cycle;

    // Once the run branches, the whole graph is kept, because two paths can meet without forming a cycle.
    private @Nullable Map<Query, List<Query>> successors;
    private @Nullable Deque<Query> queue;

    /** Adds a successor of the current query. */
    public void add(Query query) {
        added.add(query);
    }

    /** Returns the next query, or null if none is left. All successors of {@code finished} must have been added. */
    public @Nullable Query next(Query finished) {
        if (successors == null && added.size() <= 1) {
            return added.isEmpty() ? null : unlessCycle(added.remove(0));
        }
        if (successors == null || queue == null) {
            successors = new HashMap<>();
            queue = new ArrayDeque<>();
        }
        successors.computeIfAbsent(finished, query -> new ArrayList<>()).addAll(added);
        for (Query query : added) {
            query.chargeForStorage();
            if (successors.putIfAbsent(query, new ArrayList<>(2)) == null) {
                queue.add(query);
            }
        }
        added.clear();
        return queue.poll();
    }

    /** Whether some query led back to itself. */
    public boolean hasCycle() {
        return cycle || (successors != null && hasCycle(successors));
    }

    private @Nullable Query unlessCycle(Query query) {
        if (query.equals(checkpoint)) {
            cycle = true;
            return null;
        }
        if (++sinceCheckpoint == stride) {
            checkpoint = query;
            sinceCheckpoint = 0;
            stride *= 2;
        }
        return query;
    }

    /** Kahn's algorithm: removes queries without predecessors until none is left or only cycles hold the rest. */
    private static boolean hasCycle(Map<Query, List<Query>> successors) {
        Map<Query, Integer> inDegree = new HashMap<>();
        successors.values().forEach(targets -> targets.forEach(target -> inDegree.merge(target, 1, Integer::sum)));
        Deque<Query> removable = new ArrayDeque<>(successors.keySet());
        removable.removeIf(inDegree::containsKey);
        while (!removable.isEmpty()) {
            for (Query target : successors.getOrDefault(removable.pop(), List.of())) {
                if (inDegree.merge(target, -1, Integer::sum) == 0) {
                    inDegree.remove(target);
                    removable.push(target);
                }
            }
        }
        return !inDegree.isEmpty();
    }
}
