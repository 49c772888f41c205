package org.knotwork.core.patch;

import org.knotwork.core.term.Term;

/** A term with one element for each of a patch's, which depends on that element's control points. */
public interface PatchTerm extends Term {
    PatchQuadrature quadrature();

    @Override
    default int elements() {
        return quadrature().patch().elements();
    }

    @Override
    default int[] blocks(int element) {
        return quadrature().patch().blocks(element);
    }
}
