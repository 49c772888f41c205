/** Flat plates with Hu-Zhang moments (Sky, Neunteufel, Hale and Zilian). */
@NullMarked
package org.knotwork.fem.plate;

import org.jspecify.annotations.NullMarked;
