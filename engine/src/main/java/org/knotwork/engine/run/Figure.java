package org.knotwork.engine.run;

import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.Quantity;

/**
 * A number of a run that gets an error.
 *
 * @param written whether it is one of the study's probes; the others are in every summary of its type
 * @param loadCase empty for the main result
 */
record Figure(boolean written, String loadCase, ProbeRequest probe) {
    /** The same on every mesh, though the place of the largest displacement is not. */
    record Key(boolean written, String loadCase, String name) {}

    Key key() {
        return new Key(written, loadCase, probe.name());
    }

    Quantity quantity() {
        return probe.quantity();
    }

    /** As a message names it. */
    String words() {
        String name = written
                ? "the probe '" + probe.name() + "'"
                : switch (quantity()) {
                    case U -> "the largest displacement";
                    case FREQUENCY -> "frequency " + probe.mode();
                    case BUCKLING_FACTOR -> "buckling factor " + probe.mode();
                    default -> "the strain energy";
                };
        return name + (loadCase.isEmpty() ? "" : " in the case " + loadCase);
    }
}
