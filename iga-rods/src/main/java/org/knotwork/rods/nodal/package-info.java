/** The rod methods that keep a rotation at each node, and have solvers of their own. */
@NullMarked
package org.knotwork.rods.nodal;

import org.jspecify.annotations.NullMarked;
