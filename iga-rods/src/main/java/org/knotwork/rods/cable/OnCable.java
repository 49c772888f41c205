package org.knotwork.rods.cable;

import org.knotwork.core.term.Term;

/** A term with the elements of a cable, which averages over a step in time. */
interface OnCable extends Term {
    Cable cable();

    @Override
    default int elements() {
        return cable().basis.elements();
    }

    @Override
    default int[] blocks(int element) {
        return cable().blocks(element);
    }

    @Override
    default boolean averages() {
        return true;
    }
}
