/** What a shell's wall answers to its strains. */
@NullMarked
package org.knotwork.fem.wall;

import org.jspecify.annotations.NullMarked;
