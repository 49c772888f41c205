package org.knotwork.engine.run;

import java.util.Optional;
import org.joml.Vector3dc;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.Hotspots;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;

/** Tells which figures of a method on a mesh have no limit, and why. All those methods deform in shear. */
record MeshSingularities(Solved answer) {
    /** A stress that changes by less than this share from mesh to mesh has no singular part to speak of. */
    private static final double GROWING = 1e-3;

    /** The largest displacement is at a node, which may be this share of the model from the load that causes it. */
    private static final double BESIDE = 0.01;

    /**
     * The place and the cause.
     *
     * @param change from the last mesh but one
     * @param persists whether that is as large as the one before
     */
    Optional<String> of(Figure figure, double change, boolean persists) {
        if (figure.probe().mode() > 0) {
            return Optional.empty();
        }
        Assemblage model = answer.run().model();
        Optional<Vector3dc> place =
                figure.probe().at().flatMap(model.hotspots()::onShell).map(Target.Point::position);
        if (figure.quantity().isLocal()) {
            return place.filter(any -> change > GROWING * Math.abs(answer.value(figure)))
                    .flatMap(model.hotspots()::at)
                    .filter(spot -> spot.sure() || persists)
                    .map(this::words)
                    .or(() -> Optional.of("it changes as much with each finer mesh as with the one before")
                            .filter(any -> persists));
        }
        boolean energy = figure.quantity() == Quantity.STRAIN_ENERGY;
        return Singularities.acting(answer, figure.loadCase())
                .filter(entry -> energy || entry.load() instanceof Load.PointForce)
                .flatMap(entry -> entry.point().flatMap(model.hotspots()::onShell).stream())
                .map(Target.Point::position)
                .filter(load -> energy
                        || place.filter(at -> model.hotspots().coincide(at, load)
                                        || (!figure.written() && at.distance(load) < BESIDE * model.diagonal()))
                                .isPresent())
                .map(load -> "the " + (energy ? "energy" : "displacement")
                        + " is singular under a point load on a shear-flexible shell, at "
                        + Words.point(load, model.diagonal()))
                .findFirst();
    }

    private String words(Hotspots.Hotspot spot) {
        return "the stress is singular at " + spot.cause() + ", at "
                + Words.point(spot.place(), answer.run().model().diagonal());
    }
}
