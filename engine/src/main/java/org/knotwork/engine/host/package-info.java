/** Geometry that a host has opened, and studies shown on it. */
@NullMarked
package org.knotwork.engine.host;

import org.jspecify.annotations.NullMarked;
