package org.knotwork.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.BadInputException;
import org.knotwork.api.CadModel;
import org.knotwork.api.Draft;
import org.knotwork.api.Inspection;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.Shapes;
import org.knotwork.api.Starter;
import org.knotwork.api.Study;
import org.knotwork.api.Summary;
import org.knotwork.api.Sweep;
import org.knotwork.core.analysis.Phases.Phase;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.engine.flow.FlowRun;
import org.knotwork.engine.host.MemoryReader;
import org.knotwork.engine.host.OpenModel;
import org.knotwork.engine.inspect.FileInspection;
import org.knotwork.engine.inspect.StarterStudy;
import org.knotwork.engine.model.Reuse;
import org.knotwork.engine.run.Answer;
import org.knotwork.engine.run.StudyRun;
import org.knotwork.engine.run.Watch;
import org.knotwork.engine.solid.SolidRun;
import org.knotwork.engine.study.FlowStudy;
import org.knotwork.engine.study.Recorder;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.study.StudyDraft;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.StudyReader;
import org.knotwork.engine.study.StudySchema;
import org.knotwork.engine.study.Variants;
import org.knotwork.engine.sweep.StudySweep;
import org.knotwork.importers.CadFile;
import org.knotwork.importers.CadFileException;
import org.knotwork.importers.CadReader;
import org.knotwork.nurbs.model.Model;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.TooLargeException;

/** The plugin API's provider. It turns the inner modules' failures into the API's typed errors. */
public final class Engine implements Knotwork {
    private static final CadFile NO_FILE =
            new CadFile("", "mm", 1, new Model(List.of(), List.of(), List.of(), 0), List.of(), List.of(), 0);

    @Override
    public Inspection inspect(Path cadFile, Progress progress) {
        Watch watch = new Watch(progress);
        return guarded(cadFile, "", () -> {
            CadFile file = read(cadFile, watch);
            Monitor monitor = watch.begin(Phase.IMPORT);
            return new FileInspection(cadFile, file, () -> monitor.progress(0));
        });
    }

    @Override
    public CadModel open(Shapes shapes, Progress progress) {
        Watch watch = new Watch(progress);
        return guarded(shapes.file().orElse(Path.of(MemoryReader.NAME)), "", () -> {
            Monitor monitor = watch.begin(Phase.IMPORT);
            Runnable checkpoint = () -> monitor.progress(0);
            return new OpenModel(
                    shapes,
                    shapes.file().map(file -> read(file, watch)).orElseGet(() -> MemoryReader.read(shapes, checkpoint)),
                    checkpoint);
        });
    }

    @Override
    public Draft draft(String text, Path file) {
        return new StudyDraft(text, file);
    }

    @Override
    public Draft readDraft(Path file) {
        return StudyDraft.read(file);
    }

    @Override
    public Starter init(Path cadFile, Path studyFile, Progress progress) {
        Watch watch = new Watch(progress);
        return guarded(
                cadFile,
                "",
                () -> StarterStudy.write(cadFile, read(cadFile, watch), studyFile, watch.begin(Phase.DISCRETIZE)));
    }

    @Override
    public Study readStudy(Path file, Map<String, String> settings) {
        return StudyReader.any(file, settings);
    }

    @Override
    public Result run(Study study, Progress progress) {
        return solve(study, Optional.empty(), new Watch(progress), false);
    }

    @Override
    public Summary run(Study study, Path folder, Progress progress) {
        Watch watch = new Watch(progress);
        Answer result = solve(study, Optional.of(folder), watch, false);
        return guarded(study.file(), "", () -> result.write(folder, watch));
    }

    @Override
    public Summary record(Path studyFile, Progress progress) {
        return Recorder.record(studyFile, study -> run(study, progress));
    }

    @Override
    public Sweep sweep(Path studyFile, Map<String, String> settings, Map<String, String> values) {
        return new StudySweep(
                this,
                (study, progress) -> solve(study, Optional.empty(), new Watch(progress), true)
                        .summary(),
                Variants.read(studyFile, settings, values));
    }

    @Override
    public String schema() {
        return StudySchema.text();
    }

    private static Answer solve(Study study, Optional<Path> folder, Watch watch, boolean brief) {
        return guarded(study.file(), ", or use fewer elements or a lower degree", () -> {
            if (study instanceof StudyFile read) {
                return StudyRun.run(
                        read,
                        read.hasCadFile() ? read(study.geometry(), watch) : NO_FILE,
                        new Reuse(),
                        folder,
                        watch,
                        brief);
            }
            if (study instanceof FlowStudy flow) {
                return FlowRun.run(flow, read(study.geometry(), watch), folder, watch);
            }
            if (study instanceof SolidStudy solid) {
                return SolidRun.run(solid, solid.isGmsh() ? NO_FILE : read(study.geometry(), watch), folder, watch);
            }
            if (study instanceof StudyDraft.Bound bound && bound.model() instanceof OpenModel model) {
                if (bound.study() instanceof SolidStudy solid) {
                    return SolidRun.run(solid, model.file(), folder, watch);
                }
                return bound.study() instanceof FlowStudy flow
                        ? FlowRun.run(flow, model.file(), folder, watch)
                        : model.reusing(reuse ->
                                StudyRun.run((StudyFile) bound.study(), model.file(), reuse, folder, watch, brief));
            }
            throw new IllegalArgumentException("a study and its model must come from this engine");
        });
    }

    private static CadFile read(Path file, Watch watch) {
        Monitor monitor = watch.begin(Phase.IMPORT);
        try {
            return CadReader.read(file, () -> monitor.progress(0));
        } catch (CadFileException refused) {
            throw new BadInputException(String.valueOf(refused.getMessage()), file.toString(), refused.line(), "");
        }
    }

    private static <T> T guarded(Path file, String otherMend, Supplier<T> work) {
        try {
            return work.get();
        } catch (UnsolvableException | TooLargeException unsolvable) {
            throw new AnalysisException(file + ": " + unsolvable.getMessage());
        } catch (OutOfMemoryError full) {
            throw new AnalysisException(String.format(
                    Locale.ROOT,
                    "%s: out of memory, with %.3g GB. Give Java more with its -Xmx option%s.",
                    file,
                    Runtime.getRuntime().maxMemory() / 1e9,
                    otherMend));
        }
    }
}
