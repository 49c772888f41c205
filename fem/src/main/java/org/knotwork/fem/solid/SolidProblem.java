package org.knotwork.fem.solid;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.material.SolidMaterial;

/**
 * A body with its supports and loads, for any method. Each support and load belongs to an <em>action</em>, and an analysis gives
 * a factor for each action: zero for those beyond the end of its array.
 *
 * @param materials one for each region of the mesh
 */
public record SolidProblem(
        CellMesh mesh,
        Extent extent,
        List<SolidMaterial> materials,
        List<SolidSupport> supports,
        List<SolidLoad> loads) {
    public SolidProblem {
        if (extent.dimension() != mesh.dimension()) {
            throw new IllegalArgumentException("a mesh of " + mesh.shape() + " is no " + extent);
        }
    }

    public static double factor(double[] factors, int action) {
        return action < factors.length ? factors[action] : 0;
    }

    /** On a mesh with the same numbering, such as the straight one. */
    public SolidProblem on(CellMesh other) {
        return new SolidProblem(other, extent, materials, supports, loads);
    }

    public SolidMaterial material(int cell) {
        return materials.get(mesh.region(cell));
    }

    public Hooke hooke(int cell) {
        return Hooke.of(material(cell), extent);
    }

    /**
     * The cells of each incompressible part that is held all round, so that nothing decides its pressure.
     *
     * @param sealed whether the supports of a facet fix the volume that it sweeps
     */
    public List<Zone> enclosed(IntPredicate sealed) {
        int[] parts = mesh.parts(sealed.negate());
        BitSet yielding = new BitSet();
        mesh.boundary().stream()
                .filter(sealed.negate())
                .forEach(facet -> yielding.set(
                        parts[mesh.host(mesh.dimension() - 1, facet).cell()]));
        IntStream.range(0, parts.length)
                .filter(cell -> Double.isFinite(hooke(cell).lame()))
                .forEach(cell -> yielding.set(parts[cell]));
        return Zone.grouped(mesh.dimension(), parts).stream()
                .filter(part -> !yielding.get(parts[part.entities().get(0)]))
                .toList();
    }

    public boolean isWarmed() {
        return loads.stream().anyMatch(SolidLoad.Warming.class::isInstance);
    }

    /** The rise at a point of a cell. */
    public double temperature(int cell, Vector3dc position, double[] factors) {
        double sum = 0;
        for (SolidLoad load : loads) {
            if (load instanceof SolidLoad.Warming warming
                    && Collections.binarySearch(load.zone().entities(), cell) >= 0) {
                sum += factor(factors, load.action()) * warming.rise().applyAsDouble(position);
            }
        }
        return sum;
    }

    /** The sum of the loads at rest, by a rule of some degree. */
    public Resultant resultant(double[] factors, int degree) {
        Resultant.Sum sum = new Resultant.Sum();
        for (SolidLoad load : loads) {
            double factor = factor(factors, load.action());
            if (factor != 0) {
                mesh.integrate(
                        load.zone(),
                        degree,
                        station -> sum.add(
                                station.position(),
                                load.density(station).mul(factor * station.weight(), new Vector3d())));
            }
        }
        return sum.build();
    }
}
