/** The fluid at one instant: its rows, its material points, and what keeps them fit to compute on. */
@NullMarked
package org.knotwork.flow.body;

import org.jspecify.annotations.NullMarked;
