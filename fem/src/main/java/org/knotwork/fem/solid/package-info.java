/** What the methods for solids share: the problem, its supports and loads, the equations and the answer. */
@NullMarked
package org.knotwork.fem.solid;

import org.jspecify.annotations.NullMarked;
