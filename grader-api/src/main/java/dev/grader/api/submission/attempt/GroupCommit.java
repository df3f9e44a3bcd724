package dev.grader.api.submission.attempt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.springframework.dao.DataIntegrityViolationException;

/**
 * Group commit: writes concurrent items in one transaction. While a course's transaction is being committed, new items
 * queue up, and the first of their threads then writes them all. An item that arrives alone does not wait, and no
 * caller returns before its item is committed.
 */
final class GroupCommit<T, R> {
    private static final int MAX_GROUP_SIZE = 64;

    /**
     * Writes a group in one transaction. For each item it returns a supplier that gives its result or throws its error.
     */
    interface GroupWriter<T, R> {
        List<Supplier<R>> store(List<T> items);
    }

    private static final class Waiter<T, R> {
        final String owner;
        final T item;

        /** Completed with the item's outcome, or with empty when this thread must write the next group. */
        final CompletableFuture<Optional<Supplier<R>>> woken = new CompletableFuture<>();

        Waiter(String owner, T item) {
            this.owner = owner;
            this.item = item;
        }
    }

    /** One queue per course, removed when no write is in progress. */
    private final Map<String, Deque<Waiter<T, R>>> queues = new HashMap<>();

    private final GroupWriter<T, R> writer;

    GroupCommit(GroupWriter<T, R> work) {
        this.writer = work;
    }

    /** Stores an item and returns its result. A group has at most one item per owner, so its items are independent. */
    R store(String course, String owner, T item) {
        var own = new Waiter<T, R>(owner, item);
        synchronized (queues) {
            if (!queues.containsKey(course)) {
                own.woken.complete(Optional.empty());
            }
            queues.computeIfAbsent(course, first -> new ArrayDeque<>()).add(own);
        }
        return own.woken.join().orElseGet(() -> commitNextGroup(course)).get();
    }

    /** Writes the next group and wakes its threads. The calling thread's item is at the head of the queue. */
    private Supplier<R> commitNextGroup(String course) {
        List<Waiter<T, R>> group = new ArrayList<>();
        synchronized (queues) {
            Set<String> owners = new HashSet<>();
            requireNonNull(queues.get(course))
                    .removeIf(waiter -> group.size() < MAX_GROUP_SIZE && owners.add(waiter.owner) && group.add(waiter));
        }
        List<Supplier<R>> results =
                write(group.stream().map(waiter -> waiter.item).toList());
        synchronized (queues) {
            Waiter<T, R> next = requireNonNull(queues.get(course)).peek();
            if (next == null) {
                queues.remove(course);
            } else {
                next.woken.complete(Optional.empty());
            }
        }
        for (int i = 1; i < group.size(); i++) {
            group.get(i).woken.complete(Optional.of(results.get(i)));
        }
        return results.get(0);
    }

    private List<Supplier<R>> write(List<T> items) {
        try {
            return writer.store(items);
        } catch (RuntimeException | Error failure) {
            // Nothing was committed. Retry one by one, so that a row that breaks a constraint does not fail the others.
            if (failure instanceof DataIntegrityViolationException && items.size() > 1) {
                return items.stream().map(item -> write(List.of(item)).get(0)).toList();
            }
            return Collections.nCopies(items.size(), () -> {
                throw failure;
            });
        }
    }
}
