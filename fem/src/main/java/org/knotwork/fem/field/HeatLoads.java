package org.knotwork.fem.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Station;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.field.HeatProblem.Condition;
import org.knotwork.fem.field.HeatProblem.Film;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/** What a problem's conditions are to a scheme, and the heat that passes through each of them. */
final class HeatLoads {
    private final HeatProblem problem;
    private final Conduction scheme;
    private final Numbering numbering;
    private final CellMesh mesh;
    private final Workers workers;

    /** For each unknown, the area of the facets at it that have a temperature. */
    private final double[] heldAreas;

    private final double[] start;
    private final double[] heat;
    private final double supplied;
    private final List<List<Exchange>> films = new ArrayList<>();
    private final List<List<Held>> temperatures = new ArrayList<>();

    /** A quadrature point on a facet, with the unknowns that make the temperature there and their functions. */
    private record Sample(Station station, int[] unknowns, double[] values) {}

    private record Exchange(Sample sample, double conductance, double ambient) {
        double inflow(double[] state) {
            double gap = 0;
            for (int k = 0; k < sample.unknowns.length; k++) {
                gap += sample.values[k] * (ambient - state[sample.unknowns[k]]);
            }
            return conductance * gap;
        }
    }

    private record Held(Sample sample, boolean outer) {}

    /** Throws {@link UnsolvableException}. */
    HeatLoads(HeatProblem problem, Conduction scheme, int degree, Workers workers) {
        this.problem = problem;
        this.scheme = scheme;
        this.workers = workers;
        numbering = scheme.numbering();
        mesh = numbering.mesh();
        heat = new double[numbering.size()];
        for (Condition source : problem.sources()) {
            ToDoubleFunction<Vector3dc> density = Refusals.finite(mesh, source.value(), "a heat source");
            source.zone().stream().forEach(cell -> addSource(cell, 1, density, heat));
        }
        for (Condition flux : problem.fluxes()) {
            ToDoubleFunction<Vector3dc> density = Refusals.finite(mesh, flux.value(), "a heat flux");
            for (Sample sample : samples(flux.zone(), degree)) {
                spread(sample, sample.station.weight() * density.applyAsDouble(sample.station.position()), heat);
            }
        }
        supplied = Arrays.stream(heat).sum();
        for (Film film : problem.films()) {
            ToDoubleFunction<Vector3dc> ambient = Refusals.finite(mesh, film.ambient(), "an ambient temperature");
            films.add(samples(film.zone(), degree).stream()
                    .map(sample -> new Exchange(
                            sample,
                            film.coefficient() * sample.station.weight(),
                            ambient.applyAsDouble(sample.station.position())))
                    .toList());
        }
        heldAreas = new double[heat.length];
        start = new double[heat.length];
        int[] counts = new int[heat.length];
        problem.temperatures().forEach(temperature -> hold(temperature, degree, counts));
    }

    /** Where temperatures meet, a node takes their mean. */
    private void hold(Condition temperature, int degree, int[] counts) {
        ToDoubleFunction<Vector3dc> value = Refusals.finite(mesh, temperature.value(), "a temperature");
        int[] before = counts.clone();
        for (int facet : temperature.zone().entities()) {
            CellMesh.Host host = mesh.host(mesh.dimension() - 1, facet);
            int[] unknowns = unknowns(host);
            double[] fitted = scheme.fit(host.cell(), host.index(), value);
            for (int k = 0; k < unknowns.length; k++) {
                int i = unknowns[k];
                if (counts[i] == before[i]) {
                    counts[i]++;
                    start[i] += (fitted[k] - start[i]) / counts[i];
                }
            }
        }
        List<Held> points = new ArrayList<>();
        for (Sample sample : samples(temperature.zone(), degree)) {
            Arrays.stream(sample.unknowns).forEach(i -> heldAreas[i] += sample.station.weight());
            points.add(new Held(sample, mesh.across(sample.station.entity()).isEmpty()));
        }
        temperatures.add(points);
    }

    private int[] unknowns(CellMesh.Host facet) {
        int[] all = numbering.indices(facet.cell());
        return Arrays.stream(scheme.onFacet(facet.index())).map(k -> all[k]).toArray();
    }

    private List<Sample> samples(Zone zone, int degree) {
        List<Sample> samples = new ArrayList<>();
        mesh.integrate(zone, Conduction.loadDegree(degree), station -> {
            workers.checkpoint();
            CellMesh.Host host = mesh.host(zone.dimension(), station.entity());
            samples.add(new Sample(station, unknowns(host), scheme.trace(host.index(), station.at())));
        });
        return samples;
    }

    private static void spread(Sample sample, double amount, double[] vector) {
        for (int k = 0; k < sample.unknowns.length; k++) {
            vector[sample.unknowns[k]] += amount * sample.values[k];
        }
    }

    private void addSource(int cell, double factor, ToDoubleFunction<Vector3dc> density, double[] vector) {
        workers.checkpoint();
        numbering.scatter(
                cell, Arrays.copyOf(Sums.times(factor, scheme.source(cell, density)), numbering.perCell()), vector);
    }

    /** The heat that a temperature field stores at each unknown. */
    double[] stored(ToDoubleFunction<Vector3dc> temperature) {
        double[] stored = new double[heat.length];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            addSource(cell, problem.conductor(cell).capacity(), temperature, stored);
        }
        return stored;
    }

    boolean[] held() {
        boolean[] held = new boolean[heat.length];
        IntStream.range(0, held.length).forEach(i -> held[i] = heldAreas[i] > 0);
        return held;
    }

    /** The given temperatures, and zero elsewhere. */
    double[] start() {
        return start.clone();
    }

    double supplied() {
        return supplied;
    }

    /** What the sources, fluxes and films give each unknown at a state. */
    double[] heat(double[] state) {
        double[] sum = heat.clone();
        films.forEach(film -> film.forEach(point -> spread(point.sample, point.inflow(state), sum)));
        return sum;
    }

    /** Adds the films' share of the matrix. */
    void addFilms(SymmetricMatrix matrix) {
        int size = numbering.perCell();
        double[] local = new double[size * size];
        for (List<Exchange> film : films) {
            for (int at = 0; at < film.size(); at++) {
                Exchange point = film.get(at);
                Station station = point.sample.station;
                int[] places = scheme.onFacet(
                        mesh.host(mesh.dimension() - 1, station.entity()).index());
                double[] values = point.sample.values;
                for (int i = 0; i < places.length; i++) {
                    for (int j = 0; j < places.length; j++) {
                        local[places[i] * size + places[j]] += point.conductance * values[i] * values[j];
                    }
                }
                if (at + 1 == film.size() || film.get(at + 1).sample.station.entity() != station.entity()) {
                    matrix.add(numbering.blocks(station.cell()), local, size);
                    Arrays.fill(local, 0);
                }
            }
        }
    }

    List<Double> filmInflows(double[] state) {
        return films.stream()
                .map(film ->
                        film.stream().mapToDouble(point -> point.inflow(state)).sum())
                .toList();
    }

    /**
     * Shares the reactions out among the temperatures. A node where two of them meet gives each what the flux field says, and the
     * rest by area; that keeps the sum exact and each share as accurate as the field.
     */
    List<Double> inflows(double[] reactions, BiFunction<Integer, double[], Vector3d> flux) {
        double[] rest = reactions.clone();
        double[] sums = new double[temperatures.size()];
        for (int k = 0; k < sums.length; k++) {
            for (Held point : temperatures.get(k)) {
                Station station = point.sample.station;
                if (point.outer) {
                    double inflow = -station.weight()
                            * flux.apply(station.cell(), station.at()).dot(station.normal());
                    spread(point.sample, -inflow, rest);
                    sums[k] += inflow;
                }
            }
        }
        for (int k = 0; k < sums.length; k++) {
            for (Held point : temperatures.get(k)) {
                for (int i : point.sample.unknowns) {
                    sums[k] += rest[i] * point.sample.station.weight() / heldAreas[i];
                }
            }
        }
        return Arrays.stream(sums).boxed().toList();
    }
}
