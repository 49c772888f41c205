package org.knotwork.fem.field;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.field.HeatProblem.Condition;
import org.knotwork.fem.field.HeatProblem.Film;
import org.knotwork.fem.mimetic.Reconstruction;
import org.knotwork.fem.mimetic.Simplex;

/**
 * The diagonal inner product of fluxes between circumcentres (Bochev and Hyman, eq. 6.2). A circumcentre beyond a facet makes its
 * cell's share negative. Only the sum of a facet's two resistances counts, so then each cell takes half of that.
 */
final class Covolumes {
    /** A distance between circumcentres below this share of the cell's size is none. */
    private static final double NONE = 1e-8;

    private final double[][] shares;

    /** Throws {@link UnsolvableException} where the mesh does not meet the scheme's condition on angles. */
    Covolumes(HeatProblem problem, CellMesh mesh) {
        int facets = mesh.dimension() - 1;
        shares = new double[mesh.cells()][];
        Arrays.setAll(
                shares,
                cell -> CommonOps_DDRM.extractDiag(Reconstruction.COVOLUME.inner(new Simplex(mesh, cell), facets), null)
                        .data);
        boolean[] tied = marked(
                mesh,
                Stream.concat(
                        problem.temperatures().stream().map(Condition::zone),
                        problem.films().stream().map(Film::zone)));
        boolean[] loaded = marked(mesh, problem.fluxes().stream().map(Condition::zone));
        for (int facet = 0; facet < tied.length; facet++) {
            List<CellMesh.Host> sides = Stream.concat(Stream.of(mesh.host(facets, facet)), mesh.across(facet).stream())
                    .toList();
            double usual = Math.pow(mesh.diameter(sides.get(0).cell()), 1 - facets);
            if (sides.stream().allMatch(side -> shares[side.cell()][side.index()] > NONE * usual)) {
                continue;
            }
            double first = problem.conductor(sides.get(0).cell()).conductivity();
            double sum = sides.stream()
                    .mapToDouble(side -> shares[side.cell()][side.index()]
                            / problem.conductor(side.cell()).conductivity())
                    .sum();
            if (!tied[facet] && sides.size() == 1) {
                // The flux is given here, so the resistance changes only the facet's own temperature.
                shares[sides.get(0).cell()][sides.get(0).index()] = usual;
            } else if (!tied[facet] && !loaded[facet] && sum * first > NONE * usual) {
                sides.forEach(side -> shares[side.cell()][side.index()] =
                        sum / 2 * problem.conductor(side.cell()).conductivity());
            } else {
                throw new UnsolvableException(
                        "the covolume scheme on cells needs a Delaunay mesh with no circumcentre on or"
                                + " beyond a boundary that has a temperature or a film, which fails at "
                                + mesh.place(facets, facet) + ". Use the mimetic or Whitney scheme.");
            }
        }
    }

    private static boolean[] marked(CellMesh mesh, Stream<Zone> zones) {
        boolean[] marked = new boolean[mesh.count(mesh.dimension() - 1)];
        zones.flatMapToInt(Zone::stream).forEach(facet -> marked[facet] = true);
        return marked;
    }

    double[] inner(int cell) {
        return CommonOps_DDRM.diag(shares[cell]).data;
    }
}
