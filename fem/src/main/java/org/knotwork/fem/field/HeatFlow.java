package org.knotwork.fem.field;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.VectorElement.Family;
import org.knotwork.fem.field.HeatProblem.Condition;
import org.knotwork.fem.field.HeatProblem.Conductor;
import org.knotwork.fem.field.HeatProblem.Film;
import org.knotwork.fem.mimetic.Reconstruction;
import org.knotwork.fem.mimetic.Simplex;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** Heat flow on triangles and tetrahedra. Construction and both analyses may throw {@link UnsolvableException}. */
public final class HeatFlow {
    private static final int HIGHEST_PLANE = 7;

    private static final int HIGHEST_SOLID = 4;

    private final HeatProblem problem;
    private final int degree;

    /** The first gives the temperature, and the last the flux. */
    private final List<Conduction> parts;

    /**
     * How the problem is discretised. The mixed schemes and those on cells balance the heat of every cell, and have a discontinuous
     * temperature. Those from {@link #COVOLUME} on are Bochev and Hyman's: they have degree 1, and take edges as straight.
     */
    public enum Scheme {
        /** Mixed. The flux and the temperature converge at the rate of the degree. */
        RAVIART_THOMAS,
        /** Mixed. The flux converges one order faster. */
        BDM,
        /** Mixed, with the rates of Raviart and Thomas. */
        BDFM,
        /** A continuous temperature, which converges one order faster than its flux. */
        LAGRANGE,
        /** Eq. 7.3 with temperatures at the vertices; only on triangles. */
        COVOLUME,
        MIMETIC,
        WHITNEY,
        /** Eq. 7.3 with temperatures in the cells and fluxes through the facets; only on Delaunay meshes. */
        COVOLUME_CELLS,
        MIMETIC_CELLS,
        WHITNEY_CELLS,
        /**
         * Eq. 7.9: the continuous temperature and the balanced flux that come nearest to Fourier's law. The functional's cross term
         * is fixed by the balance, so the minimum falls into one scheme at the vertices and one in the cells. Steady
         * flow has no term in the temperature itself, so the law between its two forms, whose weight has a unit, is left out.
         */
        WEAK_LAW,
        WEAK_LAW_MIMETIC,
        WEAK_LAW_COVOLUME;

        /** As a study file spells it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** In the plane or in space. */
        public int highestDegree(int dimension) {
            return compareTo(LAGRANGE) > 0 ? 1 : dimension == 2 ? HIGHEST_PLANE : HIGHEST_SOLID;
        }
    }

    /** The lowest degree of every scheme is 1. */
    public HeatFlow(HeatProblem problem, Scheme scheme, int degree) {
        this.problem = problem;
        this.degree = degree;
        CellMesh mesh = problem.mesh();
        Refusals.requireSimplices(mesh, "heat flow");
        Refusals.requireDegree(degree, scheme.highestDegree(mesh.dimension()), "the scheme '" + scheme.word() + "'");
        Refusals.requirePositive(mesh, problem.conductors(), Conductor::conductivity, "conductivity");
        checkConditions();
        checkAnchored();
        parts = switch (scheme) {
            case RAVIART_THOMAS -> List.of(MixedConduction.of(mesh, Family.RAVIART_THOMAS, degree));
            case BDM -> List.of(MixedConduction.of(mesh, Family.BDM, degree));
            case BDFM -> List.of(MixedConduction.of(mesh, Family.BDFM, degree));
            case LAGRANGE -> List.of(NodalConduction.lagrange(mesh, degree));
            case COVOLUME -> List.of(atVertices(Reconstruction.COVOLUME, false));
            case MIMETIC -> List.of(atVertices(Reconstruction.MIMETIC, false));
            case WHITNEY -> List.of(atVertices(Reconstruction.WHITNEY, false));
            case COVOLUME_CELLS -> List.of(inCells(Reconstruction.COVOLUME));
            case MIMETIC_CELLS -> List.of(inCells(Reconstruction.MIMETIC));
            case WHITNEY_CELLS -> List.of(inCells(Reconstruction.WHITNEY));
            case WEAK_LAW -> weakLaw(Reconstruction.WHITNEY);
            case WEAK_LAW_MIMETIC -> weakLaw(Reconstruction.MIMETIC);
            case WEAK_LAW_COVOLUME -> weakLaw(Reconstruction.COVOLUME);
        };
    }

    private Conduction atVertices(Reconstruction reconstruction, boolean byCells) {
        if (reconstruction == Reconstruction.COVOLUME && problem.mesh().dimension() == 3) {
            throw new UnsolvableException(
                    "the covolume scheme at vertices is only for triangles. Use the mimetic or Whitney scheme.");
        }
        return NodalConduction.direct(problem.mesh().straight(), reconstruction, byCells);
    }

    private Conduction inCells(Reconstruction reconstruction) {
        CellMesh mesh = problem.mesh().straight();
        return MixedConduction.direct(
                mesh,
                reconstruction == Reconstruction.COVOLUME
                        ? new Covolumes(problem, mesh)::inner
                        : cell -> reconstruction.inner(new Simplex(mesh, cell), mesh.dimension() - 1).data);
    }

    private List<Conduction> weakLaw(Reconstruction reconstruction) {
        return List.of(atVertices(reconstruction, true), inCells(reconstruction));
    }

    private void checkConditions() {
        CellMesh mesh = problem.mesh();
        int facets = mesh.dimension() - 1;
        problem.temperatures().forEach(condition -> requireOn(condition.zone(), facets, "a temperature"));
        problem.fluxes().forEach(condition -> requireOn(condition.zone(), facets, "a heat flux"));
        problem.sources().forEach(condition -> requireOn(condition.zone(), facets + 1, "a heat source"));
        for (Film film : problem.films()) {
            requireOn(film.zone(), facets, "a film");
            if (!(film.coefficient() >= 0 && Double.isFinite(film.coefficient()))) {
                throw new UnsolvableException(
                        "a film has the coefficient " + film.coefficient() + ". Give it a positive one.");
            }
        }
        Set<Integer> held = new HashSet<>();
        for (Condition temperature : problem.temperatures()) {
            for (int facet : temperature.zone().entities()) {
                if (!held.add(facet)) {
                    throw new UnsolvableException("two temperatures are given at " + mesh.place(facets, facet)
                            + ". Select each part of the boundary for only one.");
                }
            }
        }
    }

    private static void requireOn(Zone zone, int dimension, String what) {
        List<String> names = List.of("points", "edges", "faces", "volumes");
        if (zone.dimension() != dimension) {
            throw new UnsolvableException(what + " is given on " + names.get(zone.dimension())
                    + ", but in this body it needs " + names.get(dimension) + ". Select those.");
        }
    }

    /** Heat passes through facets, so cells that touch only at a point or an edge are apart. */
    private void checkAnchored() {
        CellMesh mesh = problem.mesh();
        int facets = mesh.dimension() - 1;
        int[] bodies = mesh.parts();
        BitSet anchored = new BitSet();
        Stream.concat(
                        problem.temperatures().stream().map(Condition::zone),
                        problem.films().stream()
                                .filter(film -> film.coefficient() > 0)
                                .map(Film::zone))
                .flatMapToInt(Zone::stream)
                .forEach(facet -> anchored.set(bodies[mesh.host(facets, facet).cell()]));
        for (int cell = 0; cell < bodies.length; cell++) {
            if (!anchored.get(bodies[cell])) {
                throw new UnsolvableException("the part at " + mesh.place(facets + 1, cell)
                        + " has no temperature and no film, so nothing fixes how warm it is. Give it one of them.");
            }
        }
    }

    /** Before the conditions. Those of a mixed scheme are the temperatures in the cells and on the facets. */
    public int unknowns() {
        return parts.stream().mapToInt(part -> part.numbering().size()).sum();
    }

    /** The steady state. */
    public HeatState solve(Workers workers, Phases phases) {
        List<HeatEquations> equations = assemble(workers, phases);
        List<double[]> steady = steady(equations, workers, phases);
        phases.begin(Phases.Phase.SOLVE);
        return joined(k -> equations.get(k).state(steady.get(k), new double[steady.get(k).length], workers));
    }

    /** From an initial temperature, with all conditions constant from then on. */
    public HeatHistory history(ToDoubleFunction<Vector3dc> initial, int modes, Workers workers, Phases phases) {
        Refusals.requirePositive(problem.mesh(), problem.conductors(), Conductor::capacity, "heat capacity");
        ToDoubleFunction<Vector3dc> finite = Refusals.finite(problem.mesh(), initial, "the initial temperature");
        List<HeatEquations> equations = assemble(workers, phases);
        List<double[]> steady = steady(equations, workers, phases);
        Monitor monitor = phases.begin(Phases.Phase.SOLVE);
        List<HeatHistory> histories =
                each(monitor, (k, share) -> equations.get(k).history(steady.get(k), finite, modes, workers, share));
        return new HeatHistory() {
            @Override
            public List<Double> rates() {
                return histories.get(0).rates();
            }

            @Override
            public HeatState at(double time) {
                return joined(k -> histories.get(k).at(time));
            }
        };
    }

    private List<HeatEquations> assemble(Workers workers, Phases phases) {
        return each(
                phases.begin(Phases.Phase.ASSEMBLE),
                (k, share) -> new HeatEquations(problem, parts.get(k), degree, workers, share));
    }

    private List<double[]> steady(List<HeatEquations> equations, Workers workers, Phases phases) {
        return each(
                phases.begin(Phases.Phase.FACTOR),
                (k, share) -> equations.get(k).steady(workers, share));
    }

    /** Does some work for each part, with its share of the progress. */
    private <T> List<T> each(Monitor monitor, BiFunction<Integer, Monitor, T> work) {
        return IntStream.range(0, parts.size())
                .mapToObj(k -> work.apply(k, fraction -> monitor.progress((k + fraction) / parts.size())))
                .toList();
    }

    private HeatState joined(IntFunction<HeatState> states) {
        return parts.size() == 1 ? states.apply(0) : new Paired(states.apply(0), states.apply(1));
    }

    private record Paired(HeatState continuous, HeatState balanced) implements HeatState {
        @Override
        public double temperature(int cell, double[] at) {
            return continuous.temperature(cell, at);
        }

        @Override
        public Vector3d flux(int cell, double[] at) {
            return balanced.flux(cell, at);
        }

        @Override
        public List<Double> inflows() {
            return balanced.inflows();
        }

        @Override
        public List<Double> filmInflows() {
            return balanced.filmInflows();
        }

        @Override
        public double supplied() {
            return balanced.supplied();
        }
    }
}
