package org.knotwork.api;

import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;

/**
 * The analysis engine. It holds no state, prints nothing and never ends the JVM, and several threads may call it at
 * once. Each call works until it is done, so a host makes it off its own thread.
 *
 * <p>The engine implements this and the other interfaces of the package, except {@link Progress} and {@link Host}. They may gain methods.
 */
public interface Knotwork {
    /**
     * Finds the engine beside this API.
     *
     * @throws IllegalStateException if there is none
     */
    static Knotwork load() {
        return ServiceLoader.load(Knotwork.class, Knotwork.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "No Knotwork engine was found. Put knotwork-engine and its libraries on the class path."));
    }

    /**
     * Reads and measures an IGES or STEP file.
     *
     * @throws BadInputException if the file cannot be read
     * @throws CancelledException if the progress asked for that
     */
    Inspection inspect(Path cadFile, Progress progress);

    /**
     * Reads geometry, to show it and to run studies on it.
     *
     * @throws BadInputException if the file cannot be read, or a face or a curve from memory is not valid
     * @throws CancelledException if the progress asked for that
     */
    CadModel open(Shapes shapes, Progress progress);

    /**
     * A study to build or to change, from its text, which may be empty.
     *
     * @param file where it is to be; nothing is read or written there
     * @throws BadInputException if the text is no YAML, or no group of keys
     */
    Draft draft(String text, Path file);

    /**
     * A study file to change.
     *
     * @throws BadInputException if it cannot be read, or is no YAML
     */
    Draft readDraft(Path file);

    /**
     * Writes a commented study that runs as it is: the free vibration of steel shells or rods on a CAD file. The {@link #schema()}
     * that it points editors to goes beside it.
     *
     * @throws BadInputException if the CAD file cannot be read or is empty, or if the study file already holds
     *     something else or cannot be written
     * @throws CancelledException if the progress asked for that
     */
    Starter init(Path cadFile, Path studyFile, Progress progress);

    /**
     * Reads and checks a study file. Its geometry is not opened until it runs.
     *
     * @param settings values in YAML that replace the file's, in the map's order, by keys such as {@code mesh.degree}
     *     or {@code shells.0.thickness}
     * @throws BadInputException if the study is wrong
     */
    Study readStudy(Path file, Map<String, String> settings);

    /**
     * Solves a study that this engine has read or checked. It writes nothing.
     *
     * @throws BadInputException if the geometry cannot be read, or the study does not fit it
     * @throws AnalysisException if there is no answer that can be trusted
     * @throws CancelledException if the progress asked for that
     */
    Result run(Study study, Progress progress);

    /**
     * Solves a study, and writes its results as {@link Result#write} does. A nonlinear or a dynamic analysis writes its
     * steps as it goes, so they are kept if it fails or is cancelled.
     */
    Summary run(Study study, Path folder, Progress progress);

    /**
     * Runs a study file, and writes its present value into each probe that has no {@code expect}, marked as recorded. All else in
     * the file stays as it is.
     *
     * @return the summary, in which those probes have no expectation yet
     * @throws BadInputException if the study is wrong or cannot be written
     * @throws AnalysisException if there is no answer that can be trusted
     */
    Summary record(Path studyFile, Progress progress);

    /**
     * Reads a study to be run at many points.
     *
     * @param settings as for {@link #readStudy}
     * @param values under each key to vary, a list or a range as in the study's {@code sweep}, to which they are added
     * @throws BadInputException if nothing varies, or if the study is wrong at every point
     */
    Sweep sweep(Path studyFile, Map<String, String> settings, Map<String, String> values);

    /** The JSON Schema of a study file, for editors. */
    String schema();

    /** Starts {@link #run(Study, Progress)} on a thread of its own, and returns at once. */
    default Job<Result> start(Study study, Progress listener) {
        return Job.start(progress -> run(study, progress), listener);
    }
}
