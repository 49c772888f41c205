/** Studies as tests in a host's own build. */
@NullMarked
package org.knotwork.testing;

import org.jspecify.annotations.NullMarked;
