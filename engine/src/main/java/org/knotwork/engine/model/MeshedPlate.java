package org.knotwork.engine.model;

import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.patch.Anchor;
import org.knotwork.core.term.Axis;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.Place;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.fem.mesh.Border;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.plate.HuZhangPlate;
import org.knotwork.fem.plate.PlateFields;
import org.knotwork.fem.plate.PlateProblem;
import org.knotwork.fem.shell.Basis;
import org.knotwork.fem.shell.Cover;
import org.knotwork.nurbs.join.Skin;
import org.knotwork.solvers.Workers;

/** The supports and loads of a study on the plate of hu-zhang, which takes only what acts across its plane. */
final class MeshedPlate extends Meshed {
    /** A direction lies along the normal, or across it, within this. */
    private static final double ALIGNED = 1e-6;

    /** The share of the squared error whose cells are bisected at a time. */
    private static final double BULK = 0.6;

    private final HuZhangPlate plate;
    private final PlateProblem problem;
    private int supports;

    MeshedPlate(StudyFile study, Setting setting, Optional<SurfaceMesh> given) {
        super(study, setting, given);
        plate = new HuZhangPlate(mesh, this::lining, elements.variant(), degree(), true);
        problem = new PlateProblem(plate);
        double height = plate.normal().dot(mesh.nodes().get(mesh.cells().get(0).node(0)));
        for (Cell cell : mesh.cells()) {
            if (IntStream.range(0, 3)
                            .anyMatch(k ->
                                    !(Math.abs(plate.normal().dot(mesh.nodes().get(cell.node(k))) - height)
                                            <= setting.joints().tolerance()))
                    || cell.normal(cell.middle()).cross(plate.normal()).length() > 1e-3) {
                throw entry(cell.face())
                        .place()
                        .refusal(
                                "hu-zhang is for plates in one plane, and face " + cell.face()
                                        + " is curved or lies in another",
                                "Use hu-washizu, or dg on one smooth sheet");
            }
        }
    }

    @Override
    Cover cover() {
        return plate;
    }

    @Override
    Anchor anchor(Spot spot, boolean underRod) {
        throw study.place().refusal("nothing can be fixed to the plate of hu-zhang", "Use hu-washizu");
    }

    @Override
    public int unknowns() {
        return plate.unknowns();
    }

    /** Every cell is bisected once, and the worst again and again. */
    @Override
    public SurfaceMesh finer(Optional<double[]> state) {
        double[] errors = new PlateFields(plate, state.orElseThrow()).errors();
        SurfaceMesh finer = mesh;
        Map<Integer, Double> atNodes = new HashMap<>();
        PlateFields.worst(errors, BULK).stream()
                .forEach(cell -> IntStream.range(0, 3)
                        .forEach(k -> atNodes.merge(mesh.cells().get(cell).node(k), errors[cell], Double::sum)));
        double worst =
                atNodes.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
        for (int round = 0; round < 6; round++) {
            BitSet marked = new BitSet();
            // A bisection at a singular point about halves the squared error there.
            double least = worst * Math.pow(0.5, 5 - round);
            for (int c = 0; c < finer.cells().size(); c++) {
                Cell cell = finer.cells().get(c);
                marked.set(
                        c,
                        round == 0
                                || IntStream.range(0, 3)
                                        .anyMatch(k -> atNodes.getOrDefault(cell.node(k), -1.0) >= least));
            }
            finer = finer.bisected(marked);
        }
        return finer;
    }

    private List<SurfaceMesh.Side> onRim(List<SurfaceMesh.Side> sides, Place place, boolean needed) {
        if (needed && !problem.isRim(sides)) {
            throw place.refusal("hu-zhang can do this only on the outline of the plate", "Use reissner-mindlin");
        }
        return sides;
    }

    private boolean hasFourFields() {
        return elements.variant() == HuZhangPlate.Variant.QFSRM;
    }

    @Override
    void add(Support support, Restraints restraints) {
        double across = Math.sqrt(support.held().stream()
                .mapToDouble(axis -> Math.pow(plate.normal().get(axis.ordinal()), 2))
                .sum());
        boolean holds = across > 1 - ALIGNED;
        if ((!holds && across > ALIGNED) || (holds && !(support.target() instanceof Target.Edges))) {
            throw support.place()
                    .refusal(
                            "hu-zhang holds a plate only on edges, and straight across its plane",
                            "Use reissner-mindlin");
        }
        Vector4d middle = new Vector4d(0.0);
        if (support.target() instanceof Target.Edges edges) {
            boolean turns = support.kind() != Support.Kind.FREE_TO_TURN;
            if (support.kind() == Support.Kind.SYMMETRY) {
                setting.sites()
                        .requireFlat(
                                edges.selection(), support.held().iterator().next());
            }
            List<SurfaceMesh.Side> sides = onRim(sides(edges.selection()), support.place(), turns || hasFourFields());
            problem.hold(supports, sides, holds, turns, turns && support.held().size() == Axis.values().length);
            middle = measure(sides);
        }
        restraints.add(
                new Vector3d(middle.x, middle.y, middle.z).div(Math.max(middle.w, Double.MIN_NORMAL)), Stream.empty());
        supports++;
    }

    /** The first moment of the length, and the length. */
    private Vector4d measure(List<SurfaceMesh.Side> sides) {
        Vector4d sum = new Vector4d(0.0);
        int steps = 64;
        for (SurfaceMesh.Side side : sides) {
            Border border = mesh.cells().get(side.cell()).border(side.index()).orElseThrow();
            for (double k = 0; k < steps; k++) {
                sum.fma(
                        border.point(k / steps).distance(border.point((k + 1) / steps)),
                        new Vector4d(border.point((k + 0.5) / steps), 1));
            }
        }
        return sum;
    }

    private double across(Vector3dc force, Place place) {
        if (force.cross(plate.normal(), new Vector3d()).length() > ALIGNED * force.length()) {
            throw place.refusal(
                    "this acts in the plane of the plate, and that of hu-zhang only bends", "Use hu-washizu or dg");
        }
        return force.dot(plate.normal());
    }

    private void addEven(Load.Entry entry, List<Integer> faces, Vector3dc traction) {
        double pressure = across(traction, entry.place());
        problem.addPressure(entry.action(), cells(faces), at -> pressure);
    }

    private void addSided(Load.Entry entry, List<Integer> faces, ToDoubleFunction<Vector3dc> pressure) {
        for (int face : faces) {
            int sense = plate.sense(plate.cells(face)[0]);
            problem.addPressure(entry.action(), plate.cells(face), at -> -sense * pressure.applyAsDouble(at));
        }
    }

    @Override
    void add(Load.Entry entry, Sides sides) {
        Load load = entry.load();
        int action = entry.action();
        if (load instanceof Load.Traction traction) {
            double pressure = across(traction.traction(), entry.place());
            ToDoubleFunction<Vector3dc> factor = traction.profile().orElse(at -> 1);
            problem.addPressure(action, cells(select(traction.faces())), at -> pressure * factor.applyAsDouble(at));
        } else if (load instanceof Load.FaceForce force) {
            addEven(entry, select(force.faces()), new Vector3d(force.force()).div(area(select(force.faces()))));
        } else if (load instanceof Load.Gravity gravity) {
            faces().forEach(face -> addEven(
                    entry,
                    List.of(face.id()),
                    new Vector3d(gravity.acceleration())
                            .mul(entry(face.id()).massPerArea().orElseThrow())));
        } else if (load instanceof Load.Pressure pressure) {
            addSided(entry, sides.ofLoad(entry.place(), select(pressure.faces())), pressure.pressure());
        } else if (load instanceof Load.Hydrostatic liquid) {
            addSided(
                    entry,
                    sides.ofLoad(entry.place(), select(liquid.faces())),
                    at -> (liquid.onTop() ? 1 : -1)
                            * Math.max(0, at.sub(liquid.level(), new Vector3d()).dot(liquid.weight())));
        } else if (load instanceof Load.PointForce force) {
            problem.addForce(action, points(force.point()).get(0).places(), across(force.force(), entry.place()));
        } else if (load instanceof Load.LineLoad line) {
            List<SurfaceMesh.Side> along =
                    onRim(sides(((Target.Edges) line.along()).selection()), entry.place(), hasFourFields());
            problem.addLineLoad(
                    action, along, across(line.load(), entry.place()) / (line.total() ? measure(along).w : 1));
        } else if (load instanceof Load.LineMoment moment) {
            if (Math.abs(moment.moment().dot(plate.normal()))
                    > ALIGNED * moment.moment().length()) {
                throw entry.place()
                        .refusal(
                                "this turns the plate in its plane, and that of hu-zhang only bends",
                                "Use hu-washizu or dg");
            }
            List<SurfaceMesh.Side> along =
                    onRim(sides(((Target.Edges) moment.along()).selection()), entry.place(), true);
            problem.addLineMoment(
                    action, along, new Vector3d(moment.moment()).div(moment.total() ? measure(along).w : 1));
        }
    }

    @Override
    public Optional<Function<double[], Equilibrium>> ownStatics(Phases phases, List<Vector3dc> centres) {
        org.knotwork.fem.plate.PlateSolver solver =
                new org.knotwork.fem.plate.PlateSolver(problem, setting.workers(), phases);
        return Optional.of(factors -> solver.solve(factors, centres, setting.workers()));
    }

    @Override
    public Vector3d displacement(Point point, double[] state) {
        return new Vector3d(plate.normal())
                .mul(point.places().stream()
                        .mapToDouble(new PlateFields(plate, state)::deflection)
                        .average()
                        .orElseThrow());
    }

    @Override
    public Stresses stresses(double[] state, double[] factors, boolean linear, Workers workers) {
        return new PlateFields(plate, state)::sample;
    }

    /** Each cell has its own points, so that jumps show. */
    @Override
    public Skin skin() {
        Basis lattice = plate.shapes();
        int[] pattern = lattice.triangles();
        List<Point> points = new ArrayList<>();
        List<int[]> outlines = new ArrayList<>();
        for (int c = 0; c < mesh.cells().size(); c++) {
            Cell cell = mesh.cells().get(c);
            int first = points.size();
            for (int a = 0; a < lattice.size(); a++) {
                points.add(new Point(cell.face(), List.of(new org.knotwork.fem.shell.Place(c, lattice.node(a)))));
            }
            IntStream.range(0, 3)
                    .filter(side -> cell.border(side).isPresent())
                    .forEach(side -> outlines.add(Arrays.stream(lattice.side(side))
                            .map(a -> first + a)
                            .toArray()));
        }
        int count = pattern.length * mesh.cells().size();
        return new Skin(
                points,
                IntStream.range(0, count)
                        .map(k -> k / pattern.length * lattice.size() + pattern[k % pattern.length])
                        .toArray(),
                IntStream.range(0, count / 3)
                        .map(k -> mesh.cells().get(3 * k / pattern.length).face())
                        .toArray(),
                outlines);
    }
}
