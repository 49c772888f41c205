package org.knotwork.fem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.knotwork.nurbs.join.Joints;
import org.knotwork.nurbs.join.Strand;
import org.knotwork.nurbs.measure.FaceArea;
import org.knotwork.nurbs.model.Face;

/** Meshes faces as their joints connect them. Each curve is divided once, for all the faces that it lies on. */
public final class Mesher {
    /** The radians through which a side may turn in the mesh that is made. */
    private static final double TURN = 0.3;

    /** An edge below this share of the size is absorbed. */
    private static final double SPECK = 2e-3;

    private static final int UNFOLDINGS = 2;
    private static final int RELIEFS = 2;
    private static final int MOST_ROUNDS = 9;

    private final Skeleton skeleton;
    private final Map<Chart, Grid> grids = new LinkedHashMap<>();

    /** Places with the length of side that they have been found to need. */
    private final Map<Vector3dc, Double> tight = new LinkedHashMap<>();

    private final Fineness fineness;
    private final Runnable checkpoint;
    private double bend = TURN;

    /** The joints must be those of the faces, and sides also follow the ribs, which lie inside them. The checkpoint is run now and then, and may throw to cancel. */
    public Mesher(List<Face> faces, Joints joints, List<Strand> ribs, Fineness fineness, Runnable checkpoint) {
        this.fineness = fineness;
        this.checkpoint = checkpoint;
        double smallest = Math.sqrt(faces.stream()
                .mapToDouble(face -> FaceArea.of(face.geometry()).area())
                .sum());
        skeleton = new Skeleton(faces, joints, ribs, SPECK * Math.min(smallest, fineness.size()), checkpoint);
        skeleton.charts
                .values()
                .forEach(chart -> Grid.of(skeleton, chart, fineness.elements().isPresent())
                        .ifPresent(grid -> grids.put(chart, grid)));
    }

    /** Asks for sides of a length at a place on a face. */
    public void require(int face, Vector3dc place, double size) {
        grids.remove(skeleton.chart(face));
        tight.put(place, size);
    }

    /** Lets the sides along curves be so many times as long. */
    public void loosen(double factor) {
        bend *= factor;
    }

    /** Throws {@link UnmeshableException}. */
    public SurfaceMesh quadrilaterals() {
        return grids.size() == skeleton.charts.size() && grids.values().stream().noneMatch(Grid::hasPole)
                ? mesh(fineness, bend, true)
                : unfolded(() -> mesh(fineness.doubled(), 2 * bend, true).quartered());
    }

    /** The same for triangles, which may turn further since their sides are curved. */
    public SurfaceMesh triangles() {
        return unfolded(() -> Untangler.mended(mesh(fineness, 2 * bend, false).triangulated()));
    }

    /** A curved side can bulge across a thin cell, whatever is done to its nodes. Such places get shorter sides. */
    private SurfaceMesh unfolded(Supplier<SurfaceMesh> maker) {
        SurfaceMesh best = maker.get();
        List<Cell> folded = Untangler.folded(best);
        int fewest = folded.size();
        SurfaceMesh mesh = best;
        for (int round = 0;
                round < UNFOLDINGS && fewest > 0 && fineness.elements().isEmpty();
                round++) {
            for (Cell cell : folded) {
                for (int k = 0; k < cell.size(); k++) {
                    if (cell.border(k).isPresent()) {
                        tight.put(mesh.nodes().get(cell.node(k)), mesh.length(cell, k, k + 1) / 2);
                    }
                }
            }
            mesh = maker.get();
            folded = Untangler.folded(mesh);
            best = folded.size() < fewest ? mesh : best;
            fewest = Math.min(fewest, folded.size());
        }
        return best;
    }

    private SurfaceMesh mesh(Fineness wanted, double turn, boolean pairs) {
        Sizing sizing = new Sizing(wanted, turn);
        tight.forEach(sizing::force);
        boolean graded = wanted.elements().isEmpty();
        // A grid is as fine across as it must be, however narrow it is.
        Set<Piece> free = new LinkedHashSet<>();
        skeleton.charts.values().stream()
                .filter(chart -> graded && !grids.containsKey(chart))
                .flatMap(chart -> Stream.concat(
                        skeleton.loops(chart).stream().flatMap(List::stream), skeleton.inside(chart).stream()))
                .forEach(use -> free.add(use.piece()));
        free.forEach(piece -> sizing.add(piece, wanted.gauges()));
        for (int round = 0; ; round++) {
            List<Vector3dc> nodes = divided(sizing, wanted.elements());
            Map<Chart, Layout> layouts = new HashMap<>();
            boolean again = false;
            for (Chart chart : skeleton.charts.values()) {
                checkpoint.run();
                if (!grids.containsKey(chart)) {
                    Layout layout = new Layout(skeleton, chart);
                    layouts.put(chart, layout);
                    again |= !isLaid(layout, round == MOST_ROUNDS)
                            || (graded && round < RELIEFS && layout.relieve(sizing));
                }
            }
            if (!again) {
                List<Cell> cells = new ArrayList<>();
                for (Chart chart : skeleton.charts.values()) {
                    Grid grid = grids.get(chart);
                    cells.addAll(
                            grid != null
                                    ? grid.cells(nodes)
                                    : new Filler(Objects.requireNonNull(layouts.get(chart)), sizing, checkpoint)
                                            .cells(nodes, pairs));
                }
                return closed(new SurfaceMesh(List.copyOf(nodes), List.copyOf(cells)));
            }
        }
    }

    /** A side inside a face that has no cell beyond it would be a crack. */
    private static SurfaceMesh closed(SurfaceMesh mesh) {
        mesh.edges().forEach((edge, sides) -> {
            if (edge.carrier() instanceof Chart chart && sides.size() % 2 > 0) {
                throw new UnmeshableException(chart.face().id(), mesh.nodes().get(edge.low()));
            }
        });
        return mesh;
    }

    private List<Vector3dc> divided(Sizing sizing, OptionalInt elements) {
        for (Piece piece : skeleton.pieces) {
            checkpoint.run();
            piece.measure(sizing, elements);
        }
        grids.values().forEach(grid -> grid.measure(sizing, elements));
        skeleton.pieces.forEach(piece -> piece.count = Math.max(
                piece.count, elements.isPresent() && grids.size() == skeleton.charts.size() ? 1 : piece.fewest));
        while (grids.values().stream().filter(Grid::agree).count() > 0) {
            checkpoint.run();
        }
        List<Vector3dc> nodes = new ArrayList<>(skeleton.vertices);
        skeleton.pieces.forEach(piece -> piece.divide(nodes));
        return nodes;
    }

    /** Where it is not, the pieces that are in each other's way get more sides. */
    private boolean isLaid(Layout layout, boolean last) {
        try {
            layout.lay(skeleton);
            return true;
        } catch (Triangles.Crossed crossed) {
            if (last) {
                throw new UnmeshableException(
                        layout.chart.face().id(),
                        layout.chart.point(
                                layout.foot(Arrays.stream(crossed.points).max().orElseThrow())));
            }
            layout.piecesAt(crossed.points).forEach(piece -> piece.fewest = Math.max(piece.fewest, 2 * piece.count));
            return false;
        }
    }
}
