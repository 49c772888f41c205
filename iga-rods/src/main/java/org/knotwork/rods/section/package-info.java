/** Cross-sections of rods. */
@NullMarked
package org.knotwork.rods.section;

import org.jspecify.annotations.NullMarked;
