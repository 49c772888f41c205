package org.knotwork.api;

import java.nio.file.Path;
import java.util.List;

/** The immutable answer to a study. */
public interface Result {
    /** The figures. */
    Summary summary();

    /** The shapes to look at: the main result and then each other load case, or the steps, or the modes. */
    List<State> states();

    /** The one to show first: the main result, the last step, or the first mode that strains the model. */
    State mainState();

    /** The load factor or the time, and then the energies and the probes, at every step; empty for an analysis without steps. */
    List<Column> curve();

    /**
     * Writes {@code summary.json}, {@code report.html}, {@code result.vtu}, {@code result.png}, and any files of cases or steps
     * into a folder, which is made if need be.
     * Earlier results there are replaced only when all new files are whole.
     *
     * @return the summary as written, whose seconds include the writing
     * @throws BadInputException if the folder cannot be written
     */
    default Summary write(Path folder) {
        return write(folder, Progress.NONE);
    }

    /**
     * The same as {@link #write(Path)}, which can be cancelled.
     *
     * @throws CancelledException if the progress asked for that
     */
    Summary write(Path folder, Progress progress);
}
