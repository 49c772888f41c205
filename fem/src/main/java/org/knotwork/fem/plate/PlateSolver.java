package org.knotwork.fem.plate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Matrix3d;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Term;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.shell.Place;
import org.knotwork.fem.wall.Wall;
import org.knotwork.nurbs.Box;
import org.knotwork.nurbs.DisjointSets;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.direct.Ldlt;
import org.knotwork.solvers.direct.SymbolicFactor;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** A plate's factorised equations, for any number of load cases. */
public final class PlateSolver {
    private final PlateProblem problem;
    private final PlateSpaces spaces;
    private final SymmetricMatrix whole;
    private final Ldlt factor;
    private final boolean[] fixed;

    /** Throws {@link UnsolvableException} if the plate is free to move. */
    public PlateSolver(PlateProblem problem, Workers workers, Phases phases) {
        this.problem = problem;
        spaces = problem.plate.spaces;
        requireHeld();
        Assembler assembler = new Assembler(spaces.unknowns, List.of(new Cells()), workers);
        whole = new SymmetricMatrix(assembler.pattern());
        assembler.tangent(new double[spaces.unknowns.size()], whole, phases.begin(Phases.Phase.ASSEMBLE));
        fixed = new boolean[spaces.unknowns.size()];
        problem.held.keySet().forEach(index -> fixed[index] = true);
        problem.rims.forEach((side, rim) -> IntStream.range(
                        0, spaces.fourFields && rim.holders[0] < 0 ? spaces.fluxes.perSide : 0)
                .forEach(k -> fixed[problem.flux(side, k)] = true));
        SymmetricMatrix matrix = whole.copy();
        matrix.fix(fixed);
        Monitor monitor = phases.begin(Phases.Phase.FACTOR);
        SymbolicFactor symbolic = SymbolicFactor.analyse(matrix.pattern(), spaces.late(), workers);
        Memory.require(symbolic.bytes() + 2 * matrix.pattern().bytes(), fixed.length);
        factor = new Ldlt(symbolic, workers, 1);
        factor.factor(matrix, monitor);
        phases.begin(Phases.Phase.SOLVE);
    }

    /** Each part's supports must tell its three rigid motions apart. */
    private void requireHeld() {
        SurfaceMesh mesh = problem.plate.mesh();
        DisjointSets parts = new DisjointSets(mesh.cells().size());
        mesh.edges()
                .values()
                .forEach(sides -> sides.forEach(side -> parts.join(sides.get(0).cell(), side.cell())));
        Box.Builder box = new Box.Builder();
        mesh.nodes().forEach(box::add);
        double size = box.build().diagonal();
        Map<Integer, Matrix3d> seen = new HashMap<>();
        for (int cell = 0; cell < mesh.cells().size(); cell++) {
            Matrix3d sum = seen.computeIfAbsent(parts.root(cell), absent -> new Matrix3d().zero());
            for (int k = 0; k < 3; k++) {
                SurfaceMesh.Side side = new SurfaceMesh.Side(cell, k);
                int[] holders = problem.rims.getOrDefault(side, new PlateProblem.Rim()).holders;
                boolean still = holders[0] >= 0
                        || (!spaces.fourFields
                                && problem.held.containsKey(spaces.indices[cell][
                                        spaces.deflections + spaces.high.side(k)[1]]));
                for (PlateProblem.Station station :
                        still || holders[1] >= 0 ? problem.stations(side, false) : List.<PlateProblem.Station>of()) {
                    Vector2d at = problem.plate
                            .flat(problem.plate.frame(station.place())[0].sub(
                                    mesh.nodes().get(0)))
                            .div(size);
                    Vector2dc out = station.outward();
                    Stream.of(
                                    new Vector3d(at, 1).mul(still ? 1 : 0),
                                    new Vector3d(out, 0).mul(holders[1] >= 0 ? 1 : 0),
                                    new Vector3d(out.y(), -out.x(), 0).mul(holders[2] >= 0 ? 1 : 0))
                            .forEach(row -> sum.add(new Matrix3d(row, row, row).scale(row)));
                }
            }
        }
        if (seen.values().stream()
                .anyMatch(sum -> !(sum.determinant() > 1e-12 * Math.pow(sum.m00 + sum.m11 + sum.m22, 3)))) {
            throw new UnsolvableException(
                    "the supports leave the plate free to move across its plane or to tilt. Add a support against that.");
        }
    }

    private final class Cells implements Term {
        @Override
        public int elements() {
            return spaces.blocks.length;
        }

        @Override
        public int[] blocks(int element) {
            return spaces.blocks[element];
        }

        @Override
        public Integrator integrator() {
            return (cell, state, request, out) -> {
                DMatrixRMaj matrix = new PlateCell(problem.plate, cell).matrix;
                for (int side = 0; side < 3; side++) {
                    problem.released(
                            new SurfaceMesh.Side(cell, side),
                            (direction, row, weight) -> CommonOps_DDRM.multAddTransB(
                                    weight, new DMatrixRMaj(row), new DMatrixRMaj(row), matrix));
                }
                double[] signs = spaces.signs[cell];
                for (int k = 0; k < matrix.getNumElements(); k++) {
                    out.tangent()[k] = matrix.get(k) * signs[k / signs.length] * signs[k % signs.length];
                }
            };
        }
    }

    /** Takes the size of each action, and for each support the point that its moment is about. */
    public Equilibrium solve(double[] factors, List<Vector3dc> centres, Workers workers) {
        PlateProblem.Loaded loaded = problem.loaded(factors);
        double[] state = new double[fixed.length];
        loaded.given.forEach((index, flux) -> state[index] = fixed[index] ? flux : 0);
        for (int round = 0; round < 3; round++) {
            double[] step = Sums.plus(loaded.forces, -1, whole.times(state));
            Arrays.setAll(step, i -> fixed[i] ? 0 : step[i]);
            factor.solve(step);
            Sums.add(state, 1, step);
        }
        double[] energies = new double[spaces.blocks.length];
        workers.forEach(energies.length, (cell, worker) -> {
            double[] local = spaces.local(cell, state);
            energies[cell] =
                    Sums.dot(local, Wall.Response.times(new PlateCell(problem.plate, cell).energy.data, local)) / 2;
        });
        double[] unbalanced = Sums.plus(loaded.forces, -1, whole.times(state));
        return new Equilibrium(
                state,
                factors,
                true,
                Arrays.stream(energies).sum(),
                problem.plate.normal().mul(loaded.sum, new Vector3d()),
                loaded.size,
                IntStream.range(0, centres.size())
                        .mapToObj(support -> reaction(support, centres.get(support), state, unbalanced, loaded))
                        .toList());
    }

    private Equilibrium.Reaction reaction(
            int support, Vector3dc centre, double[] state, double[] unbalanced, PlateProblem.Loaded loaded) {
        HuZhangPlate plate = problem.plate;
        Map<Integer, Place> places = new LinkedHashMap<>();
        Map<Integer, Double> forces = new HashMap<>();
        for (int cell = 0; cell < spaces.blocks.length && !spaces.fourFields; cell++) {
            for (int node = 0; node < spaces.high.size(); node++) {
                int index = spaces.indices[cell][spaces.deflections + node];
                if (problem.held.getOrDefault(index, -1) == support) {
                    places.put(index, new Place(cell, spaces.high.node(node)));
                    forces.put(index, unbalanced[index]);
                }
            }
        }
        Vector3d moment = new Vector3d();
        problem.rims.forEach((side, rim) -> {
            List<PlateProblem.Station> stations = Arrays.stream(rim.holders).anyMatch(one -> one == support)
                    ? problem.stations(side, false)
                    : List.of();
            for (int k = 0; k < stations.size(); k++) {
                PlateProblem.Station station = stations.get(k);
                if (spaces.fourFields && rim.holders[0] == support) {
                    int index = problem.flux(side, k);
                    places.put(index, station.place());
                    forces.put(
                            index,
                            (state[index] - loaded.given.getOrDefault(index, 0.0)) * spaces.fluxes.line.weight(k));
                }
                for (int turn = 1; turn < 3; turn++) {
                    Vector2dc direction =
                            turn == 1 ? station.outward() : new Vector2d(station.outward()).perpendicular();
                    double size = Sums.dot(
                            station.point().between(station.outward(), direction), spaces.local(side.cell(), state));
                    moment.fma(
                            rim.holders[turn] == support ? size * station.length() : 0,
                            plate.normal().cross(plate.inSpace(direction), new Vector3d()));
                }
            }
        });
        places.forEach((index, place) -> moment.fma(
                forces.getOrDefault(index, 0.0),
                plate.frame(place)[0].sub(centre).cross(plate.normal())));
        return new Equilibrium.Reaction(
                plate.normal()
                        .mul(
                                forces.values().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .sum(),
                                new Vector3d()),
                moment,
                forces.values().stream().mapToDouble(Math::abs).sum());
    }
}
