package org.knotwork.engine.run;

import java.util.Objects;
import java.util.Optional;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.Quantity;
import org.knotwork.rods.section.RodSection;
import org.knotwork.shells.ShellSection;

/** The size of the field that a figure belongs to, against which a figure is judged that is zero. */
record FieldSizes(Solved solved) {
    /** Below this share of its field, a value may be zero. */
    static final double SMALL = 0.02;

    /** A shear force is about a moment over this share of the model. */
    private static final double LEVER = 0.25;

    /** In a model that is held so that it cannot move, displacements count from this share of what its strain would give. */
    private static final double HELD = 1e-3;

    double of(Figure figure) {
        Assemblage model = solved.run().model();
        if (figure.quantity().dimension() == Dimension.MASS) {
            return model.mass().orElseThrow();
        }
        if (figure.probe().mode() > 0) {
            return lowestMode();
        }
        Snapshot snapshot = Objects.requireNonNull(solved.cases().get(figure.loadCase()));
        double largest =
                solved.views().peak(snapshot.state(), solved.run().workers()).size();
        double stiffness = model.stretchingStiffness();
        // What expands freely has no energy, and is measured by the strain of a bending that would move it as far.
        double strain = Math.max(
                Math.sqrt(2 * Math.abs(snapshot.equilibrium().strainEnergy()) / stiffness),
                largest * Checks.thinnest(solved.run().study()) / Math.pow(model.diagonal(), 2));
        return switch (figure.quantity().kind()) {
            case DISPLACEMENT, POSITION -> Math.max(largest, HELD * strain * model.diagonal());
            case ROD, STRESS, PLY -> strain * stiffness(figure);
            case REACTION ->
                snapshot.equilibrium().reactions().stream()
                                .mapToDouble(reaction ->
                                        reaction.size() + reaction.moment().length() / model.diagonal())
                                .reduce(HELD * HELD * strain * stiffness / model.diagonal(), Math::max)
                        * (figure.quantity().dimension() == Dimension.MOMENT ? model.diagonal() : 1);
            case WHOLE, MODE -> figure.quantity().dimension() == Dimension.MOMENT ? stiffness * strain * strain / 2 : 0;
        };
    }

    /** The value of the first mode that strains the model. */
    double lowestMode() {
        double highest =
                solved.modes().stream().mapToDouble(Solved.Mode::value).max().orElseThrow();
        return solved.modes().stream()
                .mapToDouble(Solved.Mode::value)
                .filter(value -> value > 1e-3 * highest)
                .min()
                .orElse(0);
    }

    /** What a unit of strain gives of a stress or a force of a cut. */
    private double stiffness(Figure figure) {
        Quantity quantity = figure.quantity();
        double lever = LEVER * solved.run().model().diagonal();
        Optional<ShellSection> wall = solved.probing().wall(figure.probe());
        if (wall.isEmpty()) {
            RodSection section =
                    solved.probing().sections(figure.probe()).get(0).on().section();
            double moment = Math.sqrt(section.against(0) * Math.max(section.against(4), section.against(5)));
            return quantity == Quantity.VON_MISES
                    ? section.against(0) / section.profile().area()
                    : quantity == Quantity.AXIAL_FORCE
                            ? section.against(0)
                            : quantity.dimension() == Dimension.MOMENT ? moment : moment / lever;
        }
        ShellSection section = wall.get();
        double moment = Math.sqrt(section.membraneStiffness() * section.bendingStiffness());
        return switch (quantity) {
            case N11, N22, N12 -> section.membraneStiffness();
            case M11, M22, M12 -> moment;
            case Q1, Q2 -> moment / lever;
            case TSAI_WU -> 0;
            default -> section.membraneStiffness() / section.thickness();
        };
    }
}
