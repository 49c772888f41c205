package org.knotwork.panel.kit;

import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.Job;
import org.knotwork.api.Progress;

/** Does work off the event thread. Of all that is asked for while it is busy, it does only the last. Its thread ends when idle. */
public final class Latest {
    private final Consumer<Throwable> failed;
    private @Nullable Runnable waiting;
    private boolean busy;

    /** Failures are told on the event thread. */
    public Latest(Consumer<Throwable> failed) {
        this.failed = failed;
    }

    /** Must be called on the event thread, where the outcome is delivered too. */
    public <T> void submit(Supplier<T> work, Consumer<T> done) {
        if (busy) {
            waiting = () -> submit(work, done);
            return;
        }
        busy = true;
        Job.start(progress -> work.get(), Progress.NONE)
                .whenDone(
                        done,
                        failed,
                        outcome -> SwingUtilities.invokeLater(() -> {
                            Runnable next = waiting;
                            waiting = null;
                            busy = false;
                            if (next != null) {
                                next.run();
                            }
                            outcome.run();
                        }));
    }
}
