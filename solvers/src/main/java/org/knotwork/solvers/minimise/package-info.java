/** Minimisation: on a manifold by trust regions, and without a Hessian by L-BFGS. */
@NullMarked
package org.knotwork.solvers.minimise;

import org.jspecify.annotations.NullMarked;
