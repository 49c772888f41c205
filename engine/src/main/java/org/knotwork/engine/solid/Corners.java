package org.knotwork.engine.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.engine.run.Changes;
import org.knotwork.engine.study.Cases;
import org.knotwork.engine.study.SolidQuantity;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPlace;

/** Tells which figures of a solid have no limit as the cells shrink, and why. */
record Corners(Trial trial) {
    /** The cosine of the least turn of the boundary that is a corner. */
    private static final double SHARP = Math.cos(Math.toRadians(20));

    /** A stress that changes by less than this share from mesh to mesh has no singular part to speak of. */
    private static final double GROWING = 1e-3;

    /** The same where a support ends, which is singular only for some ways of holding. */
    private static final double GROWING_AT_SUPPORT = 0.02;

    private record Side(int facet, Vector3dc normal, Vector3dc middle) {}

    /** Takes the size against which changes count. */
    Optional<String> of(Figure figure, Changes changes, double size) {
        SolidQuantity quantity = figure.quantity();
        Body body = trial.body();
        List<CellPlace> places = trial.gauges().places(figure.probe());
        Optional<Vector3dc> point = places.stream()
                .findFirst()
                .map(place -> body.mesh().at(place.cell(), place.at()).position());
        boolean whole = !figure.written() || quantity == SolidQuantity.STRAIN_ENERGY;
        if (figure.probe().mode() > 0 || !(quantity.isAtPoint() || whole)) {
            return Optional.empty();
        }
        Optional<String> loaded = pointLoads(figure)
                .filter(at -> whole
                        || point.filter(own -> own.distance(at) < 1e-4 * body.diagonal())
                                .isPresent())
                .findFirst()
                .map(at -> "a force on a point or a line sinks into a solid without limit, at " + body.words(at));
        if (loaded.isPresent() || quantity.scope() != SolidQuantity.Scope.SLOPE) {
            return loaded;
        }
        double change = Math.abs(changes.latest()) / size;
        // Changes that fall as fast as the cells' size have a limit, wherever they are.
        boolean slow = changes.earlier() == 0 || changes.latest() / changes.earlier() > 0.6;
        List<Side> sides = sides(places, point.orElseThrow());
        String cause = change > GROWING && isReentrant(sides)
                ? "a re-entrant corner"
                : change > GROWING_AT_SUPPORT && slow && endsSupport(sides) ? "the rim of a support" : "";
        return cause.isEmpty()
                ? Optional.of("it changes as much with each finer mesh as with the one before")
                        .filter(any -> changes.persist(size))
                : Optional.of("the " + (trial.setup().isPresent() ? "stress" : "flux") + " is singular at " + cause
                        + ", at " + body.words(point.get()));
    }

    private Stream<Vector3dc> pointLoads(Figure figure) {
        CellMesh mesh = trial.body().mesh();
        Cases cases = trial.study().cases();
        double[] factors = cases.named().getOrDefault(figure.loadCase(), cases.main());
        return trial.setup().stream()
                .flatMap(setup -> setup.problem().loads().stream())
                .filter(load -> load.zone().dimension() < mesh.dimension() - 1 && factors[load.action()] != 0)
                .flatMap(load -> mesh.closure(load.zone(), 0).entities().stream())
                .map(mesh.points()::get);
    }

    /** The facets of the boundary through a point. */
    private List<Side> sides(List<CellPlace> places, Vector3dc point) {
        CellMesh mesh = trial.body().mesh();
        int dimension = mesh.dimension() - 1;
        List<Side> sides = new ArrayList<>();
        for (CellPlace place : places) {
            int[] facets = mesh.entities(place.cell(), dimension);
            for (int k = 0; k < facets.length; k++) {
                CellPlace on = CellPlace.in(mesh, dimension, new CellMesh.Host(place.cell(), k), point);
                if (mesh.across(facets[k]).isEmpty() && on.distance() < 1e-3 * mesh.diameter(place.cell())) {
                    sides.add(new Side(
                            facets[k],
                            mesh.at(place.cell(), on.at()).area(mesh.shape(), k).normalize(),
                            mesh.middle(dimension, facets[k]).sub(point, new Vector3d())));
                }
            }
        }
        return sides;
    }

    private static boolean isReentrant(List<Side> sides) {
        return sides.stream()
                .anyMatch(first -> sides.stream()
                        .anyMatch(second -> first.normal.dot(second.normal) < SHARP
                                && first.normal.dot(second.middle) > 0.1 * second.middle.length()));
    }

    /** A mirror plane has no rim. */
    private boolean endsSupport(List<Side> sides) {
        int dimension = trial.body().mesh().dimension() - 1;
        return trial.setup().stream()
                .flatMap(setup -> setup.problem().supports().stream())
                .filter(support -> support.zone().dimension() == dimension
                        && support.directions().size() > 1)
                .anyMatch(support -> sides.stream()
                                .map(side -> support.zone().entities().contains(side.facet))
                                .distinct()
                                .count()
                        == 2);
    }
}
