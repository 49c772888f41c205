package org.knotwork.fem.field;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;

/**
 * Conduction in a body, or in a plane section for each unit of its depth. Boundary with no condition is insulated. Fluxes, sources
 * and films that overlap add up.
 *
 * @param conductors by region
 * @param temperatures on facets, each of which may have only one
 * @param fluxes heat into the body for each unit of time and area, on facets
 * @param sources heat for each unit of time and volume, on cells
 */
public record HeatProblem(
        CellMesh mesh,
        List<Conductor> conductors,
        List<Condition> temperatures,
        List<Condition> fluxes,
        List<Condition> sources,
        List<Film> films) {
    public HeatProblem {
        conductors = List.copyOf(conductors);
        temperatures = List.copyOf(temperatures);
        fluxes = List.copyOf(fluxes);
        sources = List.copyOf(sources);
        films = List.copyOf(films);
    }

    /**
     * An isotropic material.
     *
     * @param capacity heat for each unit of volume and temperature, which steady flow does not read
     */
    public record Conductor(double conductivity, double capacity) {}

    /** A value by position. Only the thread that solves calls it. */
    public record Condition(Zone zone, ToDoubleFunction<Vector3dc> value) {}

    /** Convection on facets: the flux into the body is the coefficient times the ambient temperature less the body's. */
    public record Film(Zone zone, double coefficient, ToDoubleFunction<Vector3dc> ambient) {
        public Film(Zone zone, double coefficient, double ambient) {
            this(zone, coefficient, position -> ambient);
        }
    }

    Conductor conductor(int cell) {
        return conductors.get(mesh.region(cell));
    }
}
