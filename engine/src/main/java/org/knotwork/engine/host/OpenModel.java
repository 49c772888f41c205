package org.knotwork.engine.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.CadModel;
import org.knotwork.api.Draft;
import org.knotwork.api.Drawing;
import org.knotwork.api.Entity;
import org.knotwork.api.Inspection;
import org.knotwork.api.Preview;
import org.knotwork.api.Shapes;
import org.knotwork.api.Vector3;
import org.knotwork.core.analysis.DirectSolver;
import org.knotwork.engine.inspect.FileInspection;
import org.knotwork.engine.model.Reuse;
import org.knotwork.engine.select.Geometry;
import org.knotwork.engine.study.Aims;
import org.knotwork.engine.study.Place;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.StudyDraft;
import org.knotwork.importers.CadFile;

/** A model that a host has opened. What it takes to show it is worked out once, when it is first asked for. */
public final class OpenModel implements CadModel {
    private final Shapes shapes;
    private final CadFile file;
    private final FileInspection inspection;
    private final AtomicReference<@Nullable Reuse> spare = new AtomicReference<>();
    private @Nullable Drawing drawing;
    private @Nullable Stage stage;
    private @Nullable Stage inMillimetres;

    public OpenModel(Shapes shapes, CadFile file, Runnable checkpoint) {
        this.shapes = shapes;
        this.file = file;
        inspection = new FileInspection(shapes.file().orElse(Path.of("model")), file, checkpoint);
    }

    public CadFile file() {
        return file;
    }

    /** Lends a run what the last one left. One that starts meanwhile begins afresh. */
    public <T> T reusing(Function<Reuse, T> run) {
        Reuse reuse = Objects.requireNonNullElseGet(spare.getAndSet(null), () -> new Reuse(DirectSolver::new));
        try {
            return run.apply(reuse);
        } finally {
            spare.set(reuse);
        }
    }

    @Override
    public Shapes shapes() {
        return shapes;
    }

    @Override
    public Inspection inspection() {
        return inspection;
    }

    private Drawing drawing() {
        if (drawing == null) {
            drawing = inspection.drawing();
        }
        return drawing;
    }

    @Override
    public synchronized Optional<Entity> nearest(Entity.Kind kind, Vector3 point) {
        if (inMillimetres == null) {
            inMillimetres = new Stage(file, drawing(), 1, List.of());
        }
        Selection near = new Selection.Near(new Place("", 0, ""), new Vector3d(point.x(), point.y(), point.z()));
        return inMillimetres.select(kind, near, List.of()).stream().findFirst();
    }

    @Override
    public synchronized Preview preview(Draft draft) {
        Aims aims = new Aims(StudyDraft.of(draft));
        double scale = Geometry.scale(file, aims.units(), aims.geometryUnit());
        if (stage == null || !stage.isOf(scale, aims.lines())) {
            stage = new Stage(file, drawing(), scale, aims.lines());
        }
        return stage.preview(aims.all());
    }
}
