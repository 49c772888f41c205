/** The view of the model. It is drawn by the processor, so it needs no OpenGL. */
@NullMarked
package org.knotwork.panel.view;

import org.jspecify.annotations.NullMarked;
