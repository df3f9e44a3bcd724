package dev.grader.api;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Sends requests from several threads at the same moment, to provoke races. */
public final class ConcurrentRequests {
    private ConcurrentRequests() {}

    public static List<Response> send(int runners, IntFunction<Response> request) {
        ExecutorService threads = Executors.newFixedThreadPool(runners);
        var start = new Phaser(runners);
        List<CompletableFuture<Response>> answers = IntStream.range(0, runners)
                .mapToObj(runner -> CompletableFuture.supplyAsync(
                        () -> {
                            start.arriveAndAwaitAdvance();
                            return request.apply(runner);
                        },
                        threads))
                .toList();
        threads.shutdown();
        return answers.stream().map(CompletableFuture::join).toList();
    }
}
