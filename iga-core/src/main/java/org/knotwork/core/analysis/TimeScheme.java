package org.knotwork.core.analysis;

import java.util.function.Consumer;

/** A way to integrate a structure's motion. */
public interface TimeScheme {
    /** The listener hears the start and the end of each step. Throws {@link Dynamic.Diverged}. */
    void run(Consumer<Dynamic.Instant> listener);
}
