package org.knotwork.engine.run;

import java.nio.file.Path;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.Summary;
import org.knotwork.core.analysis.Phases;

/** A result whose files can be written under the watch of its run. */
public interface Answer extends Result {
    /** Until the watch cancels it. */
    Summary write(Path path, Watch watch);

    @Override
    default Summary write(Path path, Progress progress) {
        Watch watch = new Watch(progress);
        watch.begin(Phases.Phase.OUTPUT);
        return write(path, watch);
    }
}
