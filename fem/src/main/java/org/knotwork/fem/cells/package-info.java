/** The mesh of solids and plane sections, its maps and its quadrature. */
@NullMarked
package org.knotwork.fem.cells;

import org.jspecify.annotations.NullMarked;
