package org.knotwork.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.LinearSolver;
import org.knotwork.engine.select.Geometry;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.importers.CadFile;
import org.knotwork.nurbs.cell.CutGrid;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.nurbs.model.Face;
import org.knotwork.nurbs.model.Model;

/**
 * What one run on a CAD file leaves to the next: the scaled geometry, the joints, the cuts and the factor. Each is found by
 * all that it depends on, so a run gives the same digits with it as without. For one run at a time.
 */
public final class Reuse {
    private final Supplier<LinearSolver> solvers;
    private final LinearSolver solver;

    /** That of the first mesh, which has the geometry and the joints for all. */
    private final Reuse first;

    private @Nullable Reuse next;
    private final AtomicInteger grids = new AtomicInteger();
    private final Map<Integer, Cuts> cuts = new ConcurrentHashMap<>();
    private volatile Runnable checkpoint = () -> {};
    private @Nullable Geometry geometry;
    private double scale;
    private @Nullable Joints joints;
    private int[] joined = {};
    private int searches;

    private record Cuts(Map<Strand, Integer> slits, double[] linesU, double[] linesV, CutGrid grid) {}

    /** For a single run, which need not keep its factor. */
    public Reuse() {
        this(() -> LinearSolver.DIRECT);
    }

    public Reuse(Supplier<LinearSolver> solvers) {
        this(solvers, null);
    }

    private Reuse(Supplier<LinearSolver> solvers, @Nullable Reuse first) {
        this.solvers = solvers;
        this.first = first == null ? this : first;
        solver = solvers.get();
    }

    /** That of the mesh which a run solves after this one's. */
    public Reuse next() {
        if (next == null) {
            next = new Reuse(solvers, first);
        }
        return next;
    }

    /** Always of the same file. */
    public Geometry geometry(CadFile file, StudyFile study) {
        if (!first.equals(this)) {
            return first.geometry(file, study);
        }
        double wanted = Geometry.scale(file, study.units(), study.geometryUnit());
        if (geometry == null || scale != wanted) {
            geometry = Geometry.of(file, wanted);
            scale = wanted;
            joints = null;
            cuts.clear();
            next = null;
        }
        return geometry;
    }

    public LinearSolver solver() {
        return solver;
    }

    Joints joints(Model model, List<Face> faces, double tolerance, Runnable own) {
        if (!first.equals(this)) {
            return first.joints(model, faces, tolerance, own);
        }
        checkpoint = own;
        int[] ids = faces.stream().mapToInt(Face::id).toArray();
        if (joints == null || joints.tolerance() != tolerance || !Arrays.equals(ids, joined)) {
            searches++;
            joints = Joints.find(model, faces, tolerance, () -> checkpoint.run());
            joined = ids;
        }
        return joints;
    }

    /** Of a face with some slits. Any thread may ask. */
    CutGrid grid(Face face, Map<Strand, Integer> slits, double[] linesU, double[] linesV, Supplier<CutGrid> work) {
        Cuts known = cuts.get(face.id());
        if (known == null
                || !Arrays.equals(known.linesU, linesU)
                || !Arrays.equals(known.linesV, linesV)
                || !known.slits.equals(slits)) {
            grids.incrementAndGet();
            known = new Cuts(slits, linesU, linesV, work.get());
            cuts.put(face.id(), known);
        }
        return known.grid;
    }

    /** How often it has looked for joints. */
    public int searches() {
        return searches;
    }

    /** How many faces it has cut. */
    public int grids() {
        return grids.get();
    }
}
