/** Director shells on a mesh: the Hu-Washizu quadrilateral and the discontinuous Galerkin triangle. */
@NullMarked
package org.knotwork.fem.shell;

import org.jspecify.annotations.NullMarked;
