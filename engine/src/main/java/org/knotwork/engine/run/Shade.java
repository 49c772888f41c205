package org.knotwork.engine.run;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.engine.output.Facets;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.Quantity;
import org.knotwork.engine.study.StudyFile;

/**
 * A field that a host can colour by: what a probe reads, and where the facets hold the same.
 *
 * @param component of that field; -1 for a vector's length
 */
record Shade(String name, Quantity quantity, ProbeRequest.Side side, String field, int component) {
    private static Stream<Shade> of(String field, ProbeRequest.Side side, Quantity... components) {
        return IntStream.range(0, components.length)
                .mapToObj(k -> new Shade(
                        components[k].keyword() + (side == ProbeRequest.Side.TOP ? "" : "Bottom"),
                        components[k],
                        side,
                        field,
                        k));
    }

    private static Stream<Shade> of(String field, Quantity... components) {
        return of(field, ProbeRequest.Side.TOP, components);
    }

    /** Those of a mode. */
    static List<Shade> ofShape(String field) {
        return Stream.concat(
                        Stream.of(new Shade("u", Quantity.U, ProbeRequest.Side.TOP, field, -1)),
                        of(field, Quantity.UX, Quantity.UY, Quantity.UZ))
                .toList();
    }

    /** Those that an equilibrium of a study has somewhere. */
    static List<Shade> of(StudyFile study) {
        boolean shells = !study.shells().isEmpty();
        return Stream.of(
                        ofShape(FaceFacets.DISPLACEMENT).stream(),
                        of("vonMises", Quantity.VON_MISES)
                                .filter(any -> shells
                                        || study.rods().stream()
                                                .anyMatch(rod -> rod.section().hasStress())),
                        of("tsaiWu", Quantity.TSAI_WU)
                                .filter(any -> shells
                                        && study.wallMaterials()
                                                .allMatch(material ->
                                                        material.strength().isPresent())),
                        of("membraneForce", Quantity.N11, Quantity.N22, Quantity.N12),
                        of("moment", Quantity.M11, Quantity.M22, Quantity.M12),
                        of("shearForce", Quantity.Q1, Quantity.Q2),
                        of("topStress", Quantity.S11, Quantity.S22, Quantity.S12),
                        of("bottomStress", ProbeRequest.Side.BOTTOM, Quantity.S11, Quantity.S22, Quantity.S12),
                        of("rodForce", Quantity.AXIAL_FORCE, Quantity.SHEAR_Y, Quantity.SHEAR_Z),
                        of("rodMoment", Quantity.TORQUE, Quantity.MOMENT_Y, Quantity.MOMENT_Z))
                .flatMap(shades -> shades)
                .filter(shade -> (shade.isOnShells() && shells)
                        || (shade.isOnRods() && !study.rods().isEmpty()))
                .toList();
    }

    boolean isOnShells() {
        return quantity.kind() != Quantity.Kind.ROD;
    }

    boolean isOnRods() {
        return quantity.kind() == Quantity.Kind.ROD
                || quantity.kind() == Quantity.Kind.DISPLACEMENT
                || quantity == Quantity.VON_MISES;
    }

    double[] values(Facets facets) {
        Facets.Field own = facets.field(field);
        int width = Math.max(1, own.components().size());
        return component < 0
                ? own.magnitudes()
                : IntStream.range(0, own.values().length / width)
                        .mapToDouble(i -> own.values()[width * i + component])
                        .toArray();
    }
}
