/** What holds and drives the fluid at its outline: walls, held sides and the inflow. */
@NullMarked
package org.knotwork.flow.bounds;

import org.jspecify.annotations.NullMarked;
