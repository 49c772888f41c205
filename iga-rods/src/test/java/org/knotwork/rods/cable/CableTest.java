package org.knotwork.rods.cable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.core.analysis.Dynamic;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.Midpoint;
import org.knotwork.core.analysis.Modal;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.Restraint;
import org.knotwork.core.analysis.Settling;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.kit.TermChecks;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Unknowns;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.quadrature.Gauss;
import org.knotwork.rods.Centreline;
import org.knotwork.rods.Member;
import org.knotwork.rods.RodModel;
import org.knotwork.rods.section.Profile;
import org.knotwork.rods.section.RodSection;
import org.knotwork.solvers.path.PathFollower;
import org.knotwork.solvers.path.Sums;

/** The examples of Nguyen, Roccia, Schillinger and Gebhardt, and what their time scheme promises. */
class CableTest {
    private final Structure structure = new Structure();

    private Cable cable(
            NurbsCurve curve,
            double length,
            RodSection section,
            CableBasis.Discretisation kind,
            int degree,
            int continuity,
            int elements,
            int vanishing) {
        Centreline line = new Centreline(curve);
        int[] multiplicities = new int[elements + 1];
        Arrays.fill(multiplicities, degree - continuity);
        KnotVector knots =
                KnotVector.of(degree, KnotVector.uniform(1, elements, 0, length).breaks(), multiplicities);
        return new Cable(
                structure,
                new CableBasis(
                        structure.unknowns(),
                        knots,
                        kind,
                        new int[] {vanishing, vanishing},
                        s -> line.point(s * line.length() / length)),
                line,
                section,
                line.carried(new Vector3d(0, 1, 0.1)));
    }

    private Restraint pin(Cable cable, boolean start) {
        Restraint restraint = structure.restraint(Ground.STILL);
        Stream.of(Axis.values())
                .forEach(axis -> restraint.fix(new int[] {cable.basis().endBlock(start)}, axis));
        return restraint;
    }

    private double[] following(Cable cable, DoubleFunction<Vector3d> shape) {
        double[] state = new double[structure.unknowns().size()];
        cable.basis().follow(shape, state);
        return state;
    }

    private Settling settling(double[] guess) {
        return new Settling(structure, load -> new double[] {load}, guess, RodModel.WORKERS, Phases.UNWATCHED);
    }

    private static Vector3d at(Cable cable, double share, double[] state) {
        double distance = share * cable.line().length();
        Member.Station station = cable.station(cable.element(distance), distance);
        return station.moved(state, false).add(station.position());
    }

    @ParameterizedTest
    @EnumSource(CableBasis.Discretisation.class)
    void theTermsAreConsistent(CableBasis.Discretisation kind) {
        Cable cable = cable(RodModel.bend(), 75, RodModel.section(10, 1, 1, 300), kind, 3, 1, 3, 0);
        cable.warm(0, 1);
        for (Term term : structure.terms()) {
            new TermChecks(structure.unknowns(), term).tangentIsConsistent(0.05);
        }
    }

    @Test
    void dragAndBuoyancyHaveTheirStiffness() {
        Cable cable =
                cable(RodModel.bend(), 75, RodModel.section(10, 1, 1, 3), CableBasis.Discretisation.SPLINE, 3, 2, 3, 0);
        Fluid fluid = new Fluid(
                2,
                new Vector3d(0, 1, 0),
                new Vector3d(1, 2, 3),
                height -> 1 + height / 20,
                1.2,
                0.1,
                1,
                new Vector3d(0, 1, 0),
                -100,
                12);
        new TermChecks(structure.unknowns(), new Immersion(cable, 0, fluid)).loadStiffnessIsConsistent(0.5);
    }

    /** The root of the mean square of the error in the second derivative, and the most iterations in a step. */
    private static double[] rollUp(CableBasis.Discretisation kind, int degree, int continuity, int elements) {
        CableTest own = new CableTest();
        Cable cable = own.cable(
                RodModel.line(40, 0, 0), 40, RodModel.section(100, 1, 1, 200), kind, degree, continuity, elements, 0);
        cable.clamp(0, own.pin(cable, true));
        double curvature = Math.PI / 20;
        cable.addMoment(0, 40, new Vector3d(0, 0, 200 * curvature));
        double[] most = {0};
        double[] state = own.settling(own.following(cable, s -> new Vector3d(s, 0, 0)))
                .solve(
                        PathFollower.Control.LOAD,
                        55,
                        new double[0],
                        (point, reached) -> most[0] = Math.max(most[0], point.iterations()))
                .state();
        double sum = 0;
        for (int element = 0; element < elements; element++) {
            double[] local = new double[3 * cable.blocks(element).length];
            own.structure.unknowns().gather(cable.blocks(element), state, local);
            for (Cable.Point point : cable.points(element)) {
                double s = 40 * (element + point.share()) / elements;
                sum += point.length()
                        * point.at(2, local).distanceSquared(new Vector3d(0, curvature, 0).rotateZ(curvature * s));
            }
        }
        return new double[] {Math.sqrt(sum), most[0], at(cable, 1, state).length()};
    }

    @ParameterizedTest
    @EnumSource(CableBasis.Discretisation.class)
    void aMomentRollsItIntoACircleInSixIterationsAStep(CableBasis.Discretisation kind) {
        double[] result = rollUp(kind, 3, 1, 40);
        assertThat(result[1]).isLessThanOrEqualTo(6);
        assertThat(result[2]).isLessThan(0.04);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void theRollUpConvergesAtTheOptimalRate(int degree) {
        double ratio = rollUp(CableBasis.Discretisation.SPLINE, degree, degree - 1, 40)[0]
                / rollUp(CableBasis.Discretisation.SPLINE, degree, degree - 1, 80)[0];
        assertThat(Math.log(ratio) / Math.log(2)).isCloseTo(degree - 1, within(0.15));
    }

    /** The Kevlar cable of section 6.3 without wind and with a share of its bending stiffness: the tension at its top, the mean one and its shape. */
    private static double[] kevlar(CableBasis.Discretisation kind, int elements, double bending) {
        CableTest own = new CableTest();
        RodSection real = RodSection.of(Profile.tube(0.007, 0.0035), 81.8e9, 1, 1429, 0, new Vector2d());
        RodSection section = RodSection.given(
                RodSection.diagonal(real.against(0), 1, 1, 1, bending * real.against(4), bending * real.against(4)),
                real.mass(),
                OptionalDouble.empty(),
                0,
                new Vector2d());
        Cable cable = own.cable(RodModel.line(50, 0, 280), 300, section, kind, 3, 1, elements, 0);
        own.pin(cable, true);
        own.pin(cable, false);
        cable.addWeight(0, new Vector3d(0, 0, -9.81));
        // The guess is that of a cable a hundred times as soft, so that the solver has work to do.
        Equilibrium end = RodModel.follow(
                own.settling(own.following(
                        cable,
                        Catenary.between(
                                new Vector3d(),
                                new Vector3d(50, 0, 280),
                                300,
                                new Vector3d(0, 0, -54),
                                section.against(0),
                                Double.POSITIVE_INFINITY))),
                1);
        Member.Forces forces = cable.forces(end.state(), Conditions.of(1), false);
        double mean = IntStream.range(0, 10 * elements)
                .mapToDouble(i -> forces.at(cable.station(
                        i / 10, (i + 0.5) / (10 * elements) * cable.line().length()))[0])
                .average()
                .orElseThrow();
        return DoubleStream.concat(
                        DoubleStream.of(end.reactions().get(1).force().length(), mean),
                        IntStream.rangeClosed(0, 100)
                                .mapToObj(i -> at(cable, i / 100.0, end.state()))
                                .flatMapToDouble(point -> DoubleStream.of(point.x, point.z)))
                .toArray();
    }

    /** The elastic catenary, with the two constants that bring it to the far end. The real bending stiffness moves it by 3e-4 L. */
    @ParameterizedTest
    @EnumSource(CableBasis.Discretisation.class)
    void itHangsAsTheCatenary(CableBasis.Discretisation kind) {
        double horizontal = 5.847934048;
        double vertical = -3.882598274;
        double weight = 1429 * 9.81 * Math.PI * 0.007 * 0.007 / 4;
        double axial = 81.8e9 * Math.PI * 0.007 * 0.007 / 4;
        DoubleUnaryOperator tension = s -> Math.hypot(horizontal, vertical + weight * s);
        DoubleUnaryOperator angle = s -> Math.log((vertical + weight * s + tension.applyAsDouble(s)) / horizontal);
        double[] found = kevlar(kind, 160, 0.1);
        double worst = 0;
        for (int i = 0; i <= 100; i++) {
            double s = 3 * i;
            worst = Math.max(
                    worst,
                    Math.hypot(
                            horizontal * (s / axial + (angle.applyAsDouble(s) - angle.applyAsDouble(0)) / weight)
                                    - found[2 + 2 * i],
                            (vertical + weight * s / 2) * s / axial
                                    + (tension.applyAsDouble(s) - tension.applyAsDouble(0)) / weight
                                    - found[3 + 2 * i]));
        }
        assertThat(worst).isLessThan(1e-4 * 300);
        assertThat(found[0]).isCloseTo(tension.applyAsDouble(300), withinPercentage(0.1));
        assertThat(found[1]).isCloseTo(Gauss.rule(30).on(0, 300).integrate(tension) / 300, withinPercentage(0.1));
    }

    @Test
    void cubicSplinesAndFreeDirectorsAreOneSpace() {
        assertThat(kevlar(CableBasis.Discretisation.HERMITE, 40, 1))
                .containsExactly(kevlar(CableBasis.Discretisation.SPLINE, 40, 1), within(1e-8 * 300));
    }

    /** A bent rod that is let go with a spin. Returns the last state. */
    private static double[] fly(CableBasis.Discretisation kind, int steps, double duration) {
        CableTest own = new CableTest();
        Unknowns unknowns = own.structure.unknowns();
        Cable cable = own.cable(RodModel.bend(), 25 * Math.PI, RodModel.section(100, 1, 1, 2000), kind, 3, 1, 4, 0);
        cable.addMass();
        double[] start = own.following(cable, cable.line()::point);
        Midpoint motion = new Midpoint(
                own.structure,
                new Dynamic.Plan(false, duration, steps, 1, 0, 0, time -> new double[0]),
                start,
                unknowns.rigid(new Vector3d(0.1, 0.2, 0.3), new Vector3d(0.02, 0.03, 0.04), new Vector3d(), start),
                RodModel.WORKERS,
                Phases.UNWATCHED);
        Vector3d linear = unknowns.resultant(motion.momentum());
        Vector3d angular = unknowns.moment(motion.momentum(), start, new Vector3d());
        List<Dynamic.Instant> all = new ArrayList<>();
        motion.run(now -> {
            all.add(now);
            assertThat(unknowns.resultant(motion.momentum()).distance(linear)).isLessThan(1e-9 * linear.length());
            assertThat(unknowns.moment(motion.momentum(), now.state(), new Vector3d())
                            .distance(angular))
                    .isLessThan(1e-9 * angular.length());
            assertThat(now.kineticEnergy() + now.strainEnergy())
                    .isCloseTo(all.get(0).kineticEnergy() + all.get(0).strainEnergy(), withinPercentage(0.1));
        });
        return all.get(steps).state();
    }

    @ParameterizedTest
    @EnumSource(CableBasis.Discretisation.class)
    void freeFlightKeepsBothMomenta(CableBasis.Discretisation kind) {
        assertThat(fly(kind, 1000, 200)[0]).isNotCloseTo(0, within(10.0));
    }

    @Test
    void theSchemeIsOfSecondOrder() {
        double[][] ends = IntStream.of(100, 200, 400)
                .mapToObj(steps -> fly(CableBasis.Discretisation.SPLINE, steps, 5))
                .toArray(double[][]::new);
        double[] coarse = Sums.plus(ends[0], -1, ends[1]);
        double[] fine = Sums.plus(ends[1], -1, ends[2]);
        assertThat(Math.log(Sums.dot(coarse, coarse) / Sums.dot(fine, fine)) / Math.log(4))
                .isCloseTo(2, within(0.1));
    }

    /** Of a pinned cable that is a little too short. */
    private static double[] spectrum(int vanishing) {
        CableTest own = new CableTest();
        Cable cable = own.cable(
                RodModel.line(40.4, 0, 0),
                40,
                RodModel.section(1e5, 1, 1, 200),
                CableBasis.Discretisation.SPLINE,
                3,
                2,
                40,
                vanishing);
        own.pin(cable, true);
        own.pin(cable, false);
        cable.addMass();
        int size = own.structure.unknowns().size();
        Equilibrium taut = RodModel.follow(own.settling(new double[size]), 1);
        return Modal.solve(own.structure, Optional.of(taut), size - 6, RodModel.WORKERS, Phases.UNWATCHED)
                .frequencies();
    }

    @Test
    void removingOutliersLowersOnlyTheHighestFrequencies() {
        double[] kept = spectrum(0);
        double[] removed = spectrum(2);
        assertThat(removed[removed.length - 1]).isLessThan(0.85 * kept[kept.length - 1]);
        IntStream.range(0, 10).forEach(k -> assertThat(removed[k]).isCloseTo(kept[k], withinPercentage(0.01)));
    }
}
