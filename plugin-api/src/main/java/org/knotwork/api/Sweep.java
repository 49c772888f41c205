package org.knotwork.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One study at many points, which are all combinations of some values. Each point is kept in a folder as soon as it is solved,
 * under a digest of all that it depends on. So work that was broken off, done elsewhere or part of another sweep is not repeated.
 */
public interface Sweep {
    /** The number of its points. */
    int size();

    /**
     * Solves the points that the folder has no answer for. One that fails is kept as such, and the rest go on.
     *
     * @param shard from 0: which of {@code shards} even shares of the points to take
     * @param jobs how many to solve at once
     * @return how many it has worked on
     * @throws BadInputException if the folder cannot be written
     * @throws CancelledException if the progress asked for that
     */
    int solve(Path folder, int shard, int shards, int jobs, Progress progress);

    /**
     * Writes {@code sweep.csv} and {@code sweep.png} from the points in the folder.
     *
     * @return a row for each point, in order
     * @throws BadInputException if the folder cannot be written
     */
    List<Row> merge(Path folder);

    /** What has become of a point. */
    enum Status {
        /** It has an answer. */
        OK,
        /** Its study or its geometry is wrong. */
        BAD_INPUT,
        /** Its analysis failed. */
        FAILED,
        /** It has not been solved yet. */
        MISSING
    }

    /** One point. */
    interface Row {
        /** Its value of each key that varies. */
        Map<String, String> settings();

        /** What has become of it. */
        Status status();

        /** Why it has no answer, or else the warnings of that; may be empty. */
        String message();
    }
}
