/** Minimisation on a manifold, by trust regions. */
@NullMarked
package org.knotwork.solvers.minimise;

import org.jspecify.annotations.NullMarked;
