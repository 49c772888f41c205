/**
 * The Swing panel that a host embeds. {@link org.knotwork.panel.KnotworkPanel} and {@link org.knotwork.panel.PanelWindow} are
 * public; the packages below this one are internal.
 */
@NullMarked
package org.knotwork.panel;

import org.jspecify.annotations.NullMarked;
