package org.knotwork.api;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Work on a thread of its own, which ends with it.
 *
 * @param <T> what the work gives
 */
public final class Job<T> {
    private final CompletableFuture<T> outcome = new CompletableFuture<>();
    private volatile boolean cancelled;

    private Job() {}

    /**
     * Starts any of the engine's calls, as in {@code Job.start(progress -> knotwork.run(study, progress), listener)}.
     *
     * @param <T> what the work gives
     * @param listener hears the progress on other threads than the caller's, and may cancel too
     */
    public static <T> Job<T> start(Function<Progress, T> work, Progress listener) {
        Job<T> job = new Job<>();
        Progress progress = new Progress() {
            @Override
            public void report(String phase, double fraction) {
                listener.report(phase, fraction);
            }

            @Override
            public boolean isCancelled() {
                return job.cancelled || listener.isCancelled();
            }
        };
        Thread thread = new Thread(
                () -> {
                    try {
                        job.outcome.complete(work.apply(progress));
                    } catch (RuntimeException | Error failure) {
                        job.outcome.completeExceptionally(failure);
                    }
                },
                "knotwork-job");
        thread.setDaemon(true);
        thread.start();
        return job;
    }

    /** Asks the work to end with a {@link CancelledException}, and returns at once. */
    public void cancel() {
        cancelled = true;
    }

    /** Waits for the end, and returns what the work gave or throws what it threw. */
    public T await() {
        Throwable failure = outcome.handle((value, thrown) -> Optional.ofNullable(thrown))
                .join()
                .orElse(null);
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException thrown) {
            throw thrown;
        }
        return outcome.join();
    }

    /**
     * Calls one of the two once the work has ended.
     *
     * @param on where to call it, such as {@code SwingUtilities::invokeLater}
     */
    public void whenDone(Consumer<? super T> succeeded, Consumer<Throwable> failed, Executor on) {
        outcome.whenComplete((value, failure) -> on.execute(() -> {
            if (failure == null) {
                succeeded.accept(value);
            } else {
                failed.accept(failure);
            }
        }));
    }
}
