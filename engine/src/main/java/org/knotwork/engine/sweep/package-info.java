/** One study at many points. */
@NullMarked
package org.knotwork.engine.sweep;

import org.jspecify.annotations.NullMarked;
