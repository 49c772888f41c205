/** The least host of the plugin API. */
@NullMarked
package org.knotwork.example;

import org.jspecify.annotations.NullMarked;
