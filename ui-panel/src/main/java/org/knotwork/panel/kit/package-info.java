/** What the parts of the panel share. */
@NullMarked
package org.knotwork.panel.kit;

import org.jspecify.annotations.NullMarked;
