package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.mesh.Cell;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.wall.Wall;
import org.knotwork.solvers.path.Sums;

/**
 * The quadrilateral of Gruttmann and Wagner (2025), and those that they compare it with. It asks its wall once, at the middle, and six
 * varying strains stabilise it with the wall's tangent.
 */
public final class HuWashizuShell extends MeshShell {
    /** Of the elastic stiffness, which stays in the stabilisation of a wall that flows. */
    private static final double LEAST_STIFFNESS = 1e-3;

    private static final int SEEN = Wall.STRAINS + Quad.VARYING;

    private final Options options;
    private final List<Vector3d> rule;
    private final Quad[] quads;
    private final Nodal[][] vectors;
    private final Stabiliser[] stabilisers;

    /** With full integration, those of each cell's fields at the last converged step. */
    private final double[][] amounts;

    /** Table 1 of the paper: Hu-Washizu's or the displacements alone, with reduced or full integration. */
    public enum Element {
        HW_RI,
        HW_FI,
        DISP_FI,
        DISP_RI
    }

    /**
     * The choice of element.
     *
     * @param modes n, the further fields of strain
     * @param shapeFactor c
     */
    public record Options(Element element, int modes, double shapeFactor) {
        public static final Options USUAL = new Options(Element.HW_RI, 13, 0);
    }

    /** The varying strains and their stresses at the last converged step, and the stiffness from there on. */
    private record Stabiliser(double[] strains, double[] stresses, double energy, double[] stiffness) {}

    /** Takes a mesh of quadrilaterals, and adds its unknowns. */
    public HuWashizuShell(SurfaceMesh mesh, IntFunction<Lining> linings, Options options, Structure structure) {
        super(mesh, linings, structure, Basis.BILINEAR, Basis.BILINEAR);
        this.options = options;
        rule = shapes.rule(
                switch (options.element) {
                    case HW_RI, DISP_RI -> 1;
                    case HW_FI -> options.modes > 7 ? 5 : 3;
                    case DISP_FI -> 3;
                });
        quads = new Quad[elements()];
        vectors = new Nodal[elements()][];
        stabilisers = new Stabiliser[elements()];
        amounts = new double[elements()][0];
        Map<Integer, List<SurfaceMesh.Side>> corners = new LinkedHashMap<>();
        for (int c = 0; c < elements(); c++) {
            keys[c] = IntStream.range(0, 4).map(cell(c)::node).toArray();
            for (int k = 0; k < 4; k++) {
                corners.computeIfAbsent(cell(c).node(k), absent -> new ArrayList<>())
                        .add(new SurfaceMesh.Side(c, k));
            }
        }
        corners.forEach(this::addNode);
    }

    private void addNode(int node, List<SurfaceMesh.Side> corners) {
        Unknowns unknowns = structure.unknowns();
        Nodal point = Nodal.plain(
                unknowns.addPoint(mesh.nodes().get(node)), mesh.nodes().get(node));
        List<Vector3d> normals = corners.stream()
                .map(at -> cell(at.cell()).normal(cell(at.cell()).foot(at.index())))
                .toList();
        List<Vector3d> sheets = new ArrayList<>();
        for (Vector3d normal : normals) {
            sheet(sheets, normal)
                    .ifPresentOrElse(
                            sum -> sum.fma(Math.signum(sum.dot(normal)), normal),
                            () -> sheets.add(new Vector3d(normal)));
        }
        sheets.forEach(Vector3d::normalize);
        List<Vector3dc> axes = sheets.size() == 1
                ? List.of(sheets.get(0))
                : List.of(
                        sheets.get(0),
                        sheets.get(0).cross(sheets.get(1), new Vector3d()).normalize());
        int[] blocks = axes.stream().mapToInt(unknowns::addDirector).toArray();
        for (int k = 0; k < corners.size(); k++) {
            Vector3d normal = normals.get(k);
            Vector3d sheet = Collections.max(sheets, Comparator.comparingDouble(one -> Math.abs(one.dot(normal))));
            points[corners.get(k).cell()][corners.get(k).index()] = point;
            directors[corners.get(k).cell()][corners.get(k).index()] =
                    new Nodal(blocks, sheet.mul(Math.signum(sheet.dot(normal)), new Vector3d()), axes);
        }
    }

    private static Optional<Vector3d> sheet(List<Vector3d> sums, Vector3dc normal) {
        return sums.stream()
                .filter(sum -> Math.abs(sum.angleCos(normal)) > Math.cos(SMOOTH))
                .findFirst();
    }

    @Override
    void connect() {
        for (int c = 0; c < elements(); c++) {
            Cell cell = cell(c);
            Lining lining = lining(c);
            quads[c] = new Quad(points[c], normal -> lining.axis(cell, cell.middle(), normal), options.shapeFactor);
            vectors[c] = Stream.concat(Arrays.stream(points[c]), Arrays.stream(directors[c]))
                    .toArray(Nodal[]::new);
            stabilisers[c] = new Stabiliser(
                    new double[Quad.VARYING],
                    new double[Quad.VARYING],
                    0,
                    quads[c].stabiliser(lining.wall.stiffness(), options.modes));
        }
    }

    @Override
    Nodal[] vectors(int element) {
        return vectors[element];
    }

    @Override
    List<Vector2dc> stations() {
        return rule.stream()
                .<Vector2dc>map(point -> new Vector2d(point.x, point.y))
                .toList();
    }

    @Override
    Vector3dc[] axes(int cell, int station) {
        return new Vector3dc[] {quads[cell].axis, quads[cell].normal};
    }

    private boolean isMixed() {
        return options.element == Element.HW_RI || options.element == Element.HW_FI;
    }

    @Override
    List<Gauge> measure(int cell) {
        Quad quad = quads[cell];
        if (isMixed()) {
            boolean full = options.element == Element.HW_FI;
            Gauge gauge = new Gauge(
                    Quad.FIELDS,
                    SEEN,
                    quad.area(),
                    (strains, conditions, linear) -> full
                            ? integrated(cell, strains, conditions, linear)
                            : stabilised(cell, strains, conditions, linear));
            quad.addProjections(gauge, full);
            if (!full) {
                quad.addStrains(0, 0, gauge);
            }
            return List.of(gauge);
        }
        return IntStream.range(0, rule.size())
                .mapToObj(k -> {
                    Vector3d point = rule.get(k);
                    Gauge gauge = new Gauge(
                            Quad.FIELDS,
                            Wall.STRAINS,
                            point.z * quad.jacobian(point.x, point.y),
                            (strains, conditions, linear) ->
                                    lining(cell).respond(strains, memory(cell, k), conditions, linear));
                    quad.addStrains(point.x, point.y, gauge);
                    return gauge;
                })
                .toList();
    }

    /** A wall that remembers stabilises with its tangent of the last step, since its present one jumps where it starts to flow. */
    private Stabiliser stabiliser(int cell, double[] strains, Wall.Response middle, boolean linear) {
        Wall wall = lining(cell).wall;
        Stabiliser last = stabilisers[cell];
        double[] stiffness = linear || wall.isLinear() || wall.memory() > 0 ? last.stiffness : stiffness(cell, middle);
        double[] varying = Arrays.copyOfRange(strains, Wall.STRAINS, SEEN);
        double[] step = Sums.plus(varying, -1, last.strains);
        double[] stresses = Sums.plus(last.stresses, 1, Wall.Response.times(stiffness, step));
        return new Stabiliser(
                varying, stresses, last.energy + Sums.dot(Sums.plus(stresses, 1, last.stresses), step) / 2, stiffness);
    }

    private double[] stiffness(int cell, Wall.Response middle) {
        return quads[cell].stabiliser(
                Sums.plus(
                        Sums.times(1 - LEAST_STIFFNESS, middle.tangent()),
                        LEAST_STIFFNESS,
                        lining(cell).wall.stiffness()),
                options.modes);
    }

    private Wall.Response stabilised(int cell, double[] strains, Conditions conditions, boolean linear) {
        Wall.Response middle = lining(cell).respond(strains, memory(cell, 0), conditions, linear);
        Stabiliser varying = stabiliser(cell, strains, middle, linear);
        double[] stresses = Arrays.copyOf(middle.resultants(), SEEN);
        System.arraycopy(varying.stresses, 0, stresses, Wall.STRAINS, Quad.VARYING);
        double[] tangent = new double[SEEN * SEEN];
        for (int row = 0; row < Wall.STRAINS; row++) {
            System.arraycopy(middle.tangent(), row * Wall.STRAINS, tangent, row * SEEN, Wall.STRAINS);
        }
        for (int row = 0; row < Quad.VARYING; row++) {
            System.arraycopy(
                    varying.stiffness,
                    row * Quad.VARYING,
                    tangent,
                    (Wall.STRAINS + row) * SEEN + Wall.STRAINS,
                    Quad.VARYING);
        }
        return new Wall.Response(
                middle.energy() + varying.energy, stresses, tangent, middle.after(), middle.surfaces());
    }

    private IntegratedQuad.State settled(
            IntegratedQuad quad, int cell, double[] strains, Conditions conditions, boolean linear) {
        return quad.settle(
                strains,
                amounts[cell],
                (point, there) -> lining(cell).respond(there, memory(cell, point), conditions, linear));
    }

    private Wall.Response integrated(int cell, double[] strains, Conditions conditions, boolean linear) {
        IntegratedQuad quad = new IntegratedQuad(quads[cell], rule, options.modes);
        return quad.response(settled(quad, cell, strains, conditions, linear));
    }

    @Override
    List<Wall.Response> responses(
            int cell, List<double[]> strains, Conditions conditions, boolean linear, boolean keeps) {
        List<Wall.Response> answers = new ArrayList<>();
        if (options.element == Element.HW_FI) {
            IntegratedQuad.State state = settled(
                    new IntegratedQuad(quads[cell], rule, options.modes), cell, strains.get(0), conditions, linear);
            answers.addAll(state.answers());
            amounts[cell] = keeps ? state.amounts() : amounts[cell];
        } else {
            strains.forEach(own ->
                    answers.add(lining(cell).respond(own, memory(cell, answers.size()), conditions, linear)));
        }
        if (keeps && options.element == Element.HW_RI) {
            Stabiliser now = stabiliser(cell, strains.get(0), answers.get(0), false);
            stabilisers[cell] = new Stabiliser(now.strains, now.stresses, now.energy, stiffness(cell, answers.get(0)));
        }
        if (keeps) {
            remember(cell, answers);
        }
        return answers;
    }
}
