package org.knotwork.api;

/** Turns the reports of a {@link Progress} into the time that their phase still needs. It is for one thread at a time. */
public final class Countdown {
    /** Any sooner, the pace is not known. */
    private static final long LEAST_MILLIS = 3000;

    private String phase = "";
    private long since;
    private double first;
    private double last;

    /** Before any report. */
    public Countdown() {}

    /**
     * Hears a report.
     *
     * @param millis the time on any clock
     * @return as in "about 3 min left"; empty while that is not known
     */
    public String hear(String nextPhase, double fraction, long millis) {
        if (!nextPhase.equals(phase) || fraction < last || last == 0) {
            phase = nextPhase;
            since = millis;
            first = fraction;
        }
        last = fraction;
        if (millis - since < LEAST_MILLIS || fraction <= first) {
            return "";
        }
        double seconds = (millis - since) / 1e3 * (1 - fraction) / (fraction - first);
        return "about "
                + (seconds < 100
                        ? (int) Math.ceil(seconds) + " s"
                        : seconds < 6000 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h")
                + " left";
    }
}
