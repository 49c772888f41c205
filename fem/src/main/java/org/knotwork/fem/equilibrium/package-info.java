/** Linear solids whose unknown is the stress, in equilibrium on every cell. */
@NullMarked
package org.knotwork.fem.equilibrium;

import org.jspecify.annotations.NullMarked;
