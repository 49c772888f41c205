package org.knotwork.solvers;

import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A fixed team of threads for parallel loops. The caller works on its own loop and idle helpers join it, each drawing
 * the next index from a shared counter. A loop never waits for a helper to become free, so loops may be nested or
 * started from several threads at once.
 */
public final class Workers implements AutoCloseable {
    /** The body of a loop. */
    @FunctionalInterface
    public interface Task {
        /** Does one index. Within one loop, no two calls with the same {@code worker} in [0, threads) overlap. */
        void run(int index, int worker);
    }

    /** The body of a loop over ranges. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    /** Long enough to pay for a range's scratch space, and short enough to cancel at once. */
    private static final int RANGE = 128;

    private final int threads;
    private final Object lock = new Object();
    private final ArrayDeque<Loop> open = new ArrayDeque<>();
    private final Runnable checkpoint;
    private volatile boolean closed;

    /** Starts {@code threads - 1} daemon threads; the caller of a loop is the remaining one. */
    public Workers(int threads) {
        this(threads, () -> {});
    }

    /** The same with a checkpoint, which runs before each index until the team is closed, and may throw to cancel. */
    public Workers(int threads, Runnable checkpoint) {
        this.checkpoint = checkpoint;
        if (threads < 1) {
            throw new IllegalArgumentException("The number of threads must be at least 1, not " + threads);
        }
        this.threads = threads;
        for (int worker = 1; worker < threads; worker++) {
            new Helper(worker).start();
        }
    }

    /** For long work outside a loop, or within one index. It throws if that is to be cancelled. */
    public void checkpoint() {
        if (!closed) {
            checkpoint.run();
        }
    }

    public int threads() {
        return threads;
    }

    /**
     * Runs the task for each index in [0, count), started in ascending order. After a failure no more indices start,
     * and once the running ones have ended the first exception or error is rethrown as it is.
     */
    public void forEach(int count, Task body) {
        Task task = (index, worker) -> {
            checkpoint();
            body.run(index, worker);
        };
        if (threads == 1 || count <= 1) {
            for (int index = 0; index < count; index++) {
                task.run(index, 0);
            }
            return;
        }
        Loop loop = new Loop(count, task);
        synchronized (lock) {
            open.add(loop);
            lock.notifyAll();
        }
        loop.work(0);
        awaitHelpers(loop);
        if (loop.failure != null) {
            Workers.<RuntimeException>rethrow(loop.failure);
        }
    }

    /** The same for short indices, which come in ranges that do not depend on the threads. */
    public void forRanges(int count, RangeTask body) {
        forEach(
                (count + RANGE - 1) / RANGE,
                (index, worker) -> body.run(index * RANGE, Math.min(count, (index + 1) * RANGE)));
    }

    /** Lets the helpers end. Later loops run on their caller alone. */
    @Override
    public void close() {
        synchronized (lock) {
            closed = true;
            lock.notifyAll();
        }
    }

    /** Waits through interrupts, because the helpers are still writing to the caller's data. */
    private void awaitHelpers(Loop loop) {
        boolean interrupted = false;
        synchronized (lock) {
            open.remove(loop);
            while (loop.helpers > 0) {
                interrupted |= waitForChange();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns whether an interrupt ended the wait. */
    private boolean waitForChange() {
        try {
            lock.wait();
            return false;
        } catch (InterruptedException interrupt) {
            return true;
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void rethrow(Throwable failure) throws T {
        throw (T) failure;
    }

    private final class Helper extends Thread {
        private final int worker;

        Helper(int worker) {
            super("knotwork-worker-".concat(Integer.toString(worker)));
            this.worker = worker;
            setDaemon(true);
        }

        @Override
        public void run() {
            while (helpOnce()) {
                // An interrupt that a task left behind is not meant for the next one.
                Thread.interrupted();
            }
        }

        /** A method of its own, so that an idle helper holds no reference to the last loop's data. */
        private boolean helpOnce() {
            Loop loop;
            synchronized (lock) {
                while (open.isEmpty() && !closed) {
                    waitForChange();
                }
                if (closed) {
                    return false;
                }
                loop = open.element();
                loop.helpers++;
            }
            loop.work(worker);
            synchronized (lock) {
                open.remove(loop);
                loop.helpers--;
                lock.notifyAll();
            }
            return true;
        }
    }

    private static final class Loop {
        private final int count;
        private final Task task;
        private final AtomicLong next = new AtomicLong();
        private int helpers;
        private @Nullable Throwable failure;

        Loop(int count, Task task) {
            this.count = count;
            this.task = task;
        }

        void work(int worker) {
            try {
                for (long index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    task.run((int) index, worker);
                }
            } catch (Throwable thrown) {
                fail(thrown);
            }
        }

        private synchronized void fail(Throwable thrown) {
            next.set(count);
            if (failure == null) {
                failure = thrown;
            }
        }
    }
}
