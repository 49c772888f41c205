package org.knotwork.engine.study;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.knotwork.api.Study;

/** What a study of any kind has. */
public sealed interface CheckedStudy extends Study permits StudyFile, FlowStudy, SolidStudy {
    /** Its values as YAML, with any settings. */
    Supplier<String> text();

    /** Its own file and those that it names, none of which a run may replace. */
    List<Path> inputs();
}
