package org.knotwork.engine.run;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Progress;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.Phases.Phase;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** Times the phases of one run, passes its progress on, and cancels it when asked to. */
public final class Watch implements Phases {
    /** The nanoseconds between two questions to the progress from a checkpoint. */
    private static final long ASK_EVERY = 10_000_000;

    private final Progress progress;
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private String current = name(Phase.IMPORT);
    private double reached = Double.NaN;
    private long since = System.nanoTime();
    private volatile long asked = since;
    private volatile boolean saving;
    private volatile boolean aside;

    public Watch(Progress progress) {
        this.progress = progress;
        for (Phase phase : Phase.values()) {
            seconds.put(name(phase), 0.0);
        }
    }

    static String name(Phase phase) {
        return phase.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public Monitor begin(Phase phase) {
        lap();
        String name = name(aside ? Phase.SOLVE : phase);
        current = name;
        report(name, 0);
        return fraction -> report(name, fraction);
    }

    /** Counts all phases of some work as solving, so that the others stay those of the study's own mesh. */
    public void aside(Runnable work) {
        aside = true;
        try {
            begin(Phase.SOLVE);
            work.run();
        } finally {
            aside = false;
        }
    }

    /** Throws if the work is cancelled. It is cheap, and any thread may call it. */
    public void checkpoint() {
        if (System.nanoTime() - asked > ASK_EVERY) {
            ask();
        }
    }

    private synchronized void ask() {
        asked = System.nanoTime();
        if (!saving && progress.isCancelled()) {
            throw new CancelledException();
        }
    }

    /** A team of threads whose loops can be cancelled. */
    public Workers workers() {
        return new Workers(Runtime.getRuntime().availableProcessors(), this::checkpoint);
    }

    private synchronized void report(String phase, double fraction) {
        ask();
        if (Double.isNaN(reached)) {
            progress.report(phase, fraction);
        } else {
            progress.report(name(Phase.SOLVE), reached);
        }
    }

    /** From now on progress is that of a whole series of steps, whatever their phases. */
    public synchronized void reach(double fraction) {
        reached = Math.max(0, Math.min(1, fraction));
    }

    /** Counts some work as output, and neither reports nor cancels it. */
    public void writing(Runnable work) {
        String before = current;
        lap();
        current = name(Phase.OUTPUT);
        boolean was = saving;
        saving = true;
        work.run();
        saving = was;
        lap();
        current = before;
    }

    /** The time of each phase up to now. */
    public Map<String, Double> seconds() {
        lap();
        return new LinkedHashMap<>(seconds);
    }

    private void lap() {
        long now = System.nanoTime();
        seconds.merge(current, (now - since) / 1e9, Double::sum);
        since = now;
    }
}
