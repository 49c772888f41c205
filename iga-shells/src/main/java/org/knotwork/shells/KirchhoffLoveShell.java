package org.knotwork.shells;

import java.util.List;
import org.knotwork.core.analysis.Restraint;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Spring;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Continuity;
import org.knotwork.core.patch.CutGuard;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchMass;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.Shape;
import org.knotwork.solvers.Workers;

/** A shell whose fibres stay normal to it. Its unknowns are the displacements alone. */
public final class KirchhoffLoveShell extends SplineShell {
    /** The highest derivative in the energy. */
    public static final int ORDER = 2;

    private final BendingLimit limit;

    /** For a shell that is the whole model. */
    public KirchhoffLoveShell(Structure structure, PatchQuadrature quadrature, ShellSection section) {
        this(
                structure,
                quadrature,
                section,
                quadrature.patch().surface().controlBox().diagonal());
    }

    /** Adds the shell's energy, and what keeps its creases and poles from acting as hinges. */
    public KirchhoffLoveShell(Structure structure, PatchQuadrature quadrature, ShellSection section, double modelSize) {
        super(structure, quadrature, section);
        Patch patch = quadrature.patch();
        limit = new BendingLimit(patch, modelSize);
        KirchhoffLoveTerm term = new KirchhoffLoveTerm(quadrature, section, heating, limit);
        structure.add(term);
        if (patch.isTrimmed()) {
            structure.add(new CutGuard(patch, term::largestStiffness));
        }
        for (Continuity.Crease crease : patch.continuity().creases()) {
            keepAcross(crease, (heading, first, second) -> List.of(first.against(heading, second)));
        }
        for (Patch.Pole pole : patch.poles()) {
            Spring spring = section.atPoint(WeakConstraint.Measure.LENGTH, PoleGaps.ringRadius(pole));
            structure.add(WeakConstraint.atPoints(
                    structure.unknowns(), WeakConstraint.Measure.LENGTH, PoleGaps.of(pole), spring));
        }
    }

    /** The length of the elements that are too narrow to keep their bending stiffness, and so act as hinges. */
    public double hingeLength(Workers workers) {
        return limit.hingeLength(section(), workers);
    }

    @Override
    public void addMass() {
        structure.addMass(
                new PatchMass(PatchQuadrature.gauss(patch()), section().massMoments().x));
    }

    @Override
    public void holdFibres(Restraint restraint) {
        // They are normal to the surface, so the displacements hold them.
    }

    @Override
    ShellPoint point(Shape shape) {
        return new KirchhoffLovePoint(shape, section(), limit);
    }

    @Override
    int[] blocks(int element) {
        return patch().blocks(element);
    }

    @Override
    PointGaps gaps(Location at) {
        return new PointGaps(patch(), null, at);
    }
}
