/** The study that is being edited, and its tree and forms. */
@NullMarked
package org.knotwork.panel.study;

import org.jspecify.annotations.NullMarked;
