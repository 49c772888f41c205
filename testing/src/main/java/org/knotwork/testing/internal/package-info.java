/** What the JUnit tests share with the command. Internal. */
@NullMarked
package org.knotwork.testing.internal;

import org.jspecify.annotations.NullMarked;
