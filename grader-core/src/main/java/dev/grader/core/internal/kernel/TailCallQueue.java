package dev.grader.core.internal.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The queries that are still to be taken up in a run where each leads on to others, as the turns of a loop do. It
 * notices when a query comes back.
 *
 * @param <T> what is carried along with each query
 */
public final class TailCallQueue<T> {
    /** A query, and what was carried to it. */
    public record Entry<T>(Query query, @Nullable T carried) {}

    private final List<Entry<T>> added = new ArrayList<>(1);

    // While each query leads to just one, a cycle is found by Brent's method, which remembers a single query.
    private @Nullable Query mark;
    private long sinceMark;
    private long stride = 1;
    private boolean cycle;

    // Once they branch, all are remembered, since paths may meet again with no cycle.
    private @Nullable Map<Query, List<Query>> successors;
    private @Nullable Deque<Entry<T>> queue;

    /** Adds one that the query in hand leads to. */
    public void add(Query query, @Nullable T carried) {
        added.add(new Entry<>(query, carried));
    }

    /** The next to take up, now that all that {@code done} leads to has been added; null at the end. */
    public @Nullable Entry<T> next(Query done) {
        if (successors == null && added.size() <= 1) {
            return added.isEmpty() ? null : unlessCycle(added.remove(0));
        }
        if (successors == null || queue == null) {
            successors = new HashMap<>();
            queue = new ArrayDeque<>();
        }
        List<Query> after = successors.computeIfAbsent(done, query -> new ArrayList<>());
        for (Entry<T> entry : added) {
            after.add(entry.query());
            entry.query().chargeForStorage();
            if (successors.putIfAbsent(entry.query(), new ArrayList<>(2)) == null) {
                queue.add(entry);
            }
        }
        added.clear();
        return queue.poll();
    }

    /** Whether some query led back to itself. */
    public boolean hasCycle() {
        return cycle || (successors != null && hasCycle(successors));
    }

    private @Nullable Entry<T> unlessCycle(Entry<T> entry) {
        if (entry.query().equals(mark)) {
            cycle = true;
            return null;
        }
        if (++sinceMark == stride) {
            mark = entry.query();
            sinceMark = 0;
            stride *= 2;
        }
        return entry;
    }

    /** Peels off the queries that nothing leads to; any that are left lie on or after a cycle. */
    private static boolean hasCycle(Map<Query, List<Query>> successors) {
        Map<Query, Integer> arrivals = new HashMap<>();
        for (List<Query> targets : successors.values()) {
            for (Query target : targets) {
                arrivals.merge(target, 1, Integer::sum);
            }
        }
        Deque<Query> free = new ArrayDeque<>(successors.keySet());
        free.removeIf(arrivals::containsKey);
        while (!free.isEmpty()) {
            for (Query target : successors.getOrDefault(free.pop(), List.of())) {
                if (arrivals.merge(target, -1, Integer::sum) == 0) {
                    arrivals.remove(target);
                    free.push(target);
                }
            }
        }
        return !arrivals.isEmpty();
    }
}
