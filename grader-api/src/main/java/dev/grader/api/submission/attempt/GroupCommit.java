package dev.grader.api.submission.attempt;

import java.time.Duration;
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
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.springframework.dao.DataIntegrityViolationException;

/**
 * Group commit: writes concurrent items in one transaction. While a course's transaction is being committed, new items
 * queue up, and the first of their threads then writes them all. An item that arrives alone does not wait, and no
 * caller returns before its item is committed.
 *
 * <p>A transaction can hang, for example on a lost connection. So an item that has queued for too long is written
 * without waiting for it.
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

    /** One course's waiting items, and the number of threads that are writing for it. */
    private static final class CourseQueue<T, R> {
        final Deque<Waiter<T, R>> waiters = new ArrayDeque<>();
        int writers;

        /** Makes a waiter's thread write the next group, unless its item has been taken into a group already. */
        void promote(Waiter<T, R> waiter) {
            if (waiters.remove(waiter)) {
                writers++;
                waiter.woken.complete(Optional.empty());
            }
        }
    }

    /** A course has a queue only while a write is in progress. Guards the queues too. */
    private final Map<String, CourseQueue<T, R>> queues = new HashMap<>();

    private final GroupWriter<T, R> writer;
    private final Duration maxQueueTime;

    GroupCommit(GroupWriter<T, R> writer, Duration maxQueueTime) {
        this.writer = writer;
        this.maxQueueTime = maxQueueTime;
    }

    /** Stores an item and returns its result. A group has at most one item per owner, so its items are independent. */
    R store(String course, String owner, T item) {
        var own = new Waiter<T, R>(owner, item);
        CourseQueue<T, R> queue;
        synchronized (queues) {
            queue = queues.computeIfAbsent(course, first -> new CourseQueue<>());
            queue.waiters.add(own);
            if (queue.writers == 0) {
                queue.promote(own);
            }
        }
        try {
            own.woken.get(maxQueueTime.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException | InterruptedException | ExecutionException notWoken) {
            synchronized (queues) {
                queue.promote(own);
            }
        }
        return own.woken.join().orElseGet(() -> commitGroup(course, queue, own)).get();
    }

    /** Writes this thread's item together with those that are waiting, and wakes their threads. */
    private Supplier<R> commitGroup(String course, CourseQueue<T, R> queue, Waiter<T, R> own) {
        List<Waiter<T, R>> group = new ArrayList<>(List.of(own));
        Set<String> owners = new HashSet<>(Set.of(own.owner));
        synchronized (queues) {
            queue.waiters.removeIf(
                    waiter -> group.size() < MAX_GROUP_SIZE && owners.add(waiter.owner) && group.add(waiter));
        }
        List<Supplier<R>> results =
                write(group.stream().map(waiter -> waiter.item).toList());
        synchronized (queues) {
            queue.writers--;
            if (!queue.waiters.isEmpty()) {
                queue.promote(queue.waiters.element());
            } else if (queue.writers == 0) {
                queues.remove(course);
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
