package org.knotwork.engine.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.knotwork.api.Study;
import org.knotwork.flow.Fluid;
import org.knotwork.flow.Pace;
import org.knotwork.flow.Pressures;
import org.knotwork.nurbs.Box;

/**
 * A checked study of a flow, with every value in its own system of units.
 *
 * @param nozzle its x, y and z in time; none if it stays
 * @param view the part that the pictures show
 */
public record FlowStudy(
        Path file,
        Path geometry,
        UnitSystem units,
        Optional<Double> geometryUnit,
        Filled fluid,
        Optional<Inflow> inflow,
        List<WallEntry> walls,
        List<History> nozzle,
        Optional<Gravity> gravity,
        Spaces mesh,
        Accuracy accuracy,
        Timeline analysis,
        List<FlowProbe> probes,
        Optional<Box> view,
        Supplier<String> text)
        implements Study {
    /** @param along an edge that the rows are to follow */
    public record Filled(
            Place place, Selection face, Fluid material, Optional<Double> density, Optional<Selection> along) {}

    /** @param speed the mean over the edge */
    public record Inflow(Place place, Selection edges, double speed, boolean isPiston, Optional<History> history) {}

    /**
     * @param slip Navier's length
     * @param symmetry the normal of its plane; zero for whichever the edges lie in
     * @param spin in radians per second
     */
    public record WallEntry(
            Place place,
            Target target,
            boolean isSubstrate,
            double slip,
            Optional<Vector3dc> symmetry,
            Vector3dc velocity,
            Vector3dc spin,
            Optional<Vector3dc> about) {}

    /** The sum of all in {@code loads}. */
    public record Gravity(Place place, Vector3dc acceleration) {}

    /** @param elements 0 if knots come and go */
    public record Spaces(
            Place place,
            int degree,
            int layers,
            int elements,
            Optional<Double> size,
            int density,
            Optional<Pressures.Pair> pair) {}

    /** @param frames the equal intervals at whose ends the fields are kept */
    public record Timeline(double duration, int frames, Pace pace) {}

    public Place place() {
        return new Place(file.toString(), 0, "");
    }

    @Override
    public boolean refines() {
        return false;
    }

    /** The files that it is made of. */
    public List<Path> inputs() {
        return Stream.concat(
                        Stream.of(file, geometry),
                        Stream.concat(nozzle.stream(), inflow.flatMap(Inflow::history).stream())
                                .flatMap(table -> table.file().stream()))
                .toList();
    }
}
