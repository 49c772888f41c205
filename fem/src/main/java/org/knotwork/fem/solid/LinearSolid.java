package org.knotwork.fem.solid;

import java.util.List;
import java.util.function.Function;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.solvers.Workers;

/** A problem as a linear method discretises it. Both analyses may throw {@link UnsolvableException}. */
public interface LinearSolid {
    /** Before supports. */
    int unknowns();

    /** Returns what gives the state for any factors on the actions. The supports must stop all rigid motion. */
    Function<double[], SolidState> factorise(Workers workers, Phases phases);

    /** The lowest modes, ascending, those of rigid motions included. */
    List<Mode> modes(int count, Workers workers, Phases phases);

    /** In cycles for each unit of time, with a modal mass of 1. */
    record Mode(double frequency, SolidState shape) {}
}
