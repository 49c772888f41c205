package org.knotwork.cli;

import java.io.PrintWriter;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.knotwork.api.Countdown;
import org.knotwork.api.Progress;

/** Shows long work on standard error: one line that is rewritten on a terminal, and a line now and then in a log. */
final class ProgressLines implements Progress, AutoCloseable {
    private static final long QUIET_MILLIS = 2000;
    private static final long TERMINAL_MILLIS = 200;
    private static final long LOG_MILLIS = 3000;
    private static final int WIDTH = 44;

    private final PrintWriter err;
    private final boolean terminal;
    private final LongSupplier millis;
    private final Countdown countdown = new Countdown();
    private long due;
    private boolean shown;

    ProgressLines(PrintWriter err) {
        this(err, System.console() != null, () -> System.nanoTime() / 1_000_000);
    }

    ProgressLines(PrintWriter err, boolean terminal, LongSupplier millis) {
        this.err = err;
        this.terminal = terminal;
        this.millis = millis;
        due = millis.getAsLong() + QUIET_MILLIS;
    }

    /** For several runs at once, whose own phases would be a jumble. */
    Progress counting(DoubleSupplier done) {
        return new Progress() {
            @Override
            public void report(String phase, double fraction) {
                ProgressLines.this.report("studies", done.getAsDouble());
            }

            @Override
            public boolean isCancelled() {
                return ProgressLines.this.isCancelled();
            }
        };
    }

    @Override
    public synchronized void report(String phase, double fraction) {
        long now = millis.getAsLong();
        String left = countdown.hear(phase, fraction, now);
        if (now < due) {
            return;
        }
        due = now + (terminal ? TERMINAL_MILLIS : LOG_MILLIS);
        shown = true;
        String line = phase + (fraction > 0 ? " " + (int) (100 * fraction) + "%" : "")
                + (left.isEmpty() ? "" : ", " + left) + " ...";
        err.print(
                terminal
                        ? "\r" + line + " ".repeat(Math.max(0, WIDTH - line.length()))
                        : line + System.lineSeparator());
        err.flush();
    }

    @Override
    public boolean isCancelled() {
        return Interruption.isAsked();
    }

    /** Clears the line, for other output. */
    @Override
    public synchronized void close() {
        if (shown && terminal) {
            err.print("\r" + " ".repeat(WIDTH) + "\r");
            err.flush();
        }
    }
}
