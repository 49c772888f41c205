package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.api.Summary;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsSurface;

/** The roof of Scordelis and Lo on surfaces as CAD systems make them. Its sag is 0.3005925 (Zou et al. 2021). */
class AwkwardFacesTest {
    private static final String STUDY = """
            materials: {concrete: {E: 432, nu: 0}}
            shells: {faces: all, thickness: 0.25, material: concrete}
            supports: [{edges: [{z: 0}, {z: 50}], fix: [x, y]}, {point: [25, 0, 25], fix: [z]}]
            loads: {faces: all, traction: [-90e-6, 0, 0]}
            probes: {at: [19.151111, 16.06969, 25], quantity: ux}
            """;

    private static final NurbsSurface ROOF = Sheets.roof().mapped(0, 1, 0, 1);

    private static Summary sagging(Sheets model) {
        Summary summary = model.run(STUDY);
        assertThat(summary.probes().get(0).value()).isCloseTo(-0.3005925, withinPercentage(0.02));
        assertThat(summary.unknowns()).isLessThan(12_000);
        return summary;
    }

    @Test
    void hundredsOfKnotsWithNoiseAreLeftOut() {
        NurbsSurface dense = ROOF.on(KnotVector.uniform(3, 300, 0, 1), KnotVector.uniform(3, 200, 0, 1));
        Random random = new Random(3);
        List<Vector3d> points = new ArrayList<>();
        double[] weights = new double[dense.u().size() * dense.v().size()];
        for (int i = 0; i < weights.length; i++) {
            points.add(dense.controlPoint(i % dense.u().size(), i / dense.u().size())
                    .add(2e-5 * random.nextGaussian(), 0, 0));
            weights[i] = dense.weight(i % dense.u().size(), i / dense.u().size());
        }
        assertThat(sagging(new Sheets().add(NurbsSurface.of(dense.u(), dense.v(), points, weights)))
                        .warnings())
                .singleElement()
                .asString()
                .contains("fewer knots");
    }

    @Test
    void knotsThatAlmostCoincideDoNoHarm() {
        sagging(new Sheets()
                .add(ROOF.on(ROOF.u().inserted(1e-8, 0.4, 0.4 + 1e-8), ROOF.v().inserted(0.3, 0.3 + 1e-7))));
    }

    @Tag("slow")
    @Test
    void creasesInsideATrimmedFaceAreNoHinges() {
        NurbsSurface creased =
                ROOF.on(ROOF.u().inserted(0.3, 0.3, 0.8, 0.8), ROOF.v().inserted(0.45));
        sagging(new Sheets()
                .add(creased, List.of(Sheets.polygon(0, 0, 1, 0, 1, 0.2, 0, 0.7)))
                .add(creased, List.of(Sheets.polygon(0, 0.7, 1, 0.2, 1, 1, 0, 1))));
    }

    @Test
    void aTrimOfManyShortEdgesDoesNotLock() {
        double[] zigzag = IntStream.rangeClosed(0, 60)
                .mapToObj(i -> new double[] {i / 60.0, 0.5 + 0.1 * Math.sin(i / 10.0)})
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] back = IntStream.range(0, zigzag.length)
                .mapToDouble(i -> zigzag[zigzag.length - 2 - i + 2 * (i % 2)])
                .toArray();
        sagging(new Sheets()
                .add(
                        ROOF,
                        List.of(Sheets.polygon(DoubleStream.concat(Arrays.stream(zigzag), DoubleStream.of(1, 1, 0, 1))
                                .toArray())))
                .add(
                        ROOF,
                        List.of(Sheets.polygon(DoubleStream.concat(Arrays.stream(back), DoubleStream.of(0, 0, 1, 0))
                                .toArray()))));
    }

    private static void assertSixRigidModes(Sheets model, double firstElastic) {
        Summary summary = model.run(
                Sheets.STEEL + "shells: {faces: all, thickness: 0.1, material: steel}\nanalysis: {type: modal}");
        assertThat(summary.frequencies()).hasSize(12);
        assertThat(summary.frequencies().get(5)).isLessThan(1e-3 * firstElastic);
        assertThat(summary.frequencies().get(6)).isCloseTo(firstElastic, withinPercentage(0.05));
    }

    /** The frequency of a free plate of that size with the given eigenvalue (Leissa 1969), for a thickness of 0.1. */
    private static double plateFrequency(double eigenvalue, double size) {
        return eigenvalue * Math.sqrt(210000 * 0.01 / (12 * 0.91 * 7.85e-9)) / (2 * Math.PI * size * size);
    }

    @Test
    void aCrumbAtACornerIsNoPart() {
        NurbsSurface square = Sheets.flat(0, 101, 0, 101);
        assertSixRigidModes(
                new Sheets()
                        .add(
                                square,
                                List.of(Sheets.polygon(
                                        0, 0, 100, 0, 100, 100, 100.0001, 100, 100, 100.0001, 100, 100, 0, 100))),
                plateFrequency(13.468, 100));
    }

    @Test
    void aDiscWhoseParameterLinesRunTogetherAtFourCornersIsNotHeldThere() {
        double w = Math.sqrt(0.5);
        List<Vector3d> points = IntStream.range(0, 9)
                .mapToObj(i -> new Vector3d(i % 3 - 1, i / 3 - 1, 0).mul(i % 2 == 0 ? 50 * w : 100 * w))
                .toList();
        KnotVector knots = KnotVector.uniform(2, 1, 0, 1);
        NurbsSurface disc = NurbsSurface.of(knots, knots, points, 1, w, 1, w, 1, w, 1, w, 1);
        assertSixRigidModes(
                new Sheets().add(disc.part(0, 0.5, 0, 1)).add(disc.part(0.5, 1, 0, 1)), plateFrequency(5.3583, 50));
    }

    @Test
    void aSmallPlugInAHoleLeavesNoTrace() {
        sagging(new Sheets()
                .add(ROOF, List.of(Sheets.sides(ROOF), Sheets.circle(0.9, 0.5, -0.02)))
                .add(ROOF.part(0.88, 0.92, 0.48, 0.52), List.of(Sheets.circle(0.9, 0.5, 0.02))));
    }
}
