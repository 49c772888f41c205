/** The piecewise polynomial de Rham complexes and their mixed Hodge Laplacians (Arnold, Falk and Winther 2006). */
@NullMarked
package org.knotwork.fem.hodge;

import org.jspecify.annotations.NullMarked;
