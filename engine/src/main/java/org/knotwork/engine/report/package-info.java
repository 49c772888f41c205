/** The one-file report of a run. */
@NullMarked
package org.knotwork.engine.report;

import org.jspecify.annotations.NullMarked;
