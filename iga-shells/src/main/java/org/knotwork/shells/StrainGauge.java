package org.knotwork.shells;

import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Shape;

/**
 * Reads a shell's raw strains, scaled by the roots of their stiffnesses, so that their squares sum to about twice the energy of a
 * unit of area. Transverse shear is left out. Scratch space for one thread.
 */
public final class StrainGauge {
    private final SplineShell shell;
    private final ShellPoint point;
    private final Jet fields;
    private final double[] local;
    private final double[] scales;
    private final double[] state;
    private final boolean linear;

    /** The state is read, not copied. */
    public StrainGauge(SplineShell shell, double[] state, boolean linear) {
        this.shell = shell;
        this.state = state;
        this.linear = linear;
        point = shell.point(new Shape(shell.patch()));
        fields = point.newState();
        local = new double[6 * shell.patch().functionsPerElement()];
        double stretch = Math.sqrt(shell.section().membraneStiffness());
        double bend = Math.sqrt(shell.section().bendingStiffness());
        scales = new double[] {stretch, stretch, stretch / 2, bend, bend, bend / 2};
    }

    /** Writes the {@link ShellSection#COMPONENTS} strains, and returns the area that a unit square of parameters covers. */
    public double read(Location at, double[] out, int first) {
        boolean entered = point.shape.element() == at.element();
        point.shape.moveTo(at);
        if (!entered) {
            shell.patch().unknowns().gather(shell.blocks(at.element()), state, local);
            fields.load(local);
        }
        point.set(fields, linear);
        for (int k = 0; k < scales.length; k++) {
            out[first + k] = scales[k] * point.strains[k];
        }
        return point.axes.area;
    }

    /** Adds the forces whose work on any state is a weighted sum of its linear strains at a point. */
    public static void load(SplineShell shell, Location at, double[] weights, double[] forces) {
        StrainGauge gauge = new StrainGauge(shell, new double[0], true);
        int[] blocks = shell.blocks(at.element());
        double[] work = new double[3 * blocks.length];
        gauge.point.shape.moveTo(at);
        for (int i = 0; i < work.length; i++) {
            gauge.local[i] = 1;
            gauge.point.set(gauge.fields.load(gauge.local), true);
            gauge.local[i] = 0;
            for (int k = 0; k < weights.length; k++) {
                work[i] += weights[k] * gauge.scales[k] * gauge.point.strains[k];
            }
        }
        shell.patch().unknowns().scatter(blocks, work, forces);
    }
}
