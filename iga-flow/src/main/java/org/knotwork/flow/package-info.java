/**
 * Plane, incompressible, creeping flow of Newtonian and Oldroyd-B fluids on floating B-splines that move with the material
 * (Hille, Kumar and De Lorenzis 2023). Equation numbers in this module are that paper's.
 */
@NullMarked
package org.knotwork.flow;

import org.jspecify.annotations.NullMarked;
