/** Runs the study of a flow: from the CAD face and its walls to the frames and their files. */
@NullMarked
package org.knotwork.engine.flow;

import org.jspecify.annotations.NullMarked;
