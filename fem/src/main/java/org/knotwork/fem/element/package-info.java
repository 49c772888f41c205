/** Reference elements, their Piola maps, and the numbering of their unknowns. */
@NullMarked
package org.knotwork.fem.element;

import org.jspecify.annotations.NullMarked;
