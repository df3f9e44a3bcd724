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
 * Stores together what arrives together. While one transaction of a course is on its way to disk, attempts gather, and the
 * first of them then stores them all in the next. One that comes alone waits for nothing, and none is answered before its
 * commit.
 */
final class GroupCommit<T, R> {
    private static final int MAX_GROUP_SIZE = 64;

    /** The work of one transaction. For each item it gives its result, or a supplier that throws its refusal. */
    interface GroupWriter<T, R> {
        List<Supplier<R>> store(List<T> items);
    }

    private static final class Waiter<T, R> {
        final String owner;
        final T item;

        /** Empty means that it is this thread's turn to store. */
        final CompletableFuture<Optional<Supplier<R>>> woken = new CompletableFuture<>();

        Waiter(String owner, T item) {
            this.owner = owner;
            this.item = item;
        }
    }

    /** A course has a line just while a thread is storing for it. */
    private final Map<String, Deque<Waiter<T, R>>> queues = new HashMap<>();

    private final GroupWriter<T, R> writer;

    GroupCommit(GroupWriter<T, R> work) {
        this.writer = work;
    }

    /** No group has two items of one owner, so no item of a group bears on another. */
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

    /** The leader is the first in line. */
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
            // A row that the database refuses must not take the others with it. Nothing was committed.
            if (failure instanceof DataIntegrityViolationException && items.size() > 1) {
                return items.stream().map(item -> write(List.of(item)).get(0)).toList();
            }
            return Collections.nCopies(items.size(), () -> {
                throw failure;
            });
        }
    }
}
