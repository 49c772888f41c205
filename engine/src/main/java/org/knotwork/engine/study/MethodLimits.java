package org.knotwork.engine.study;

import java.util.Optional;
import org.knotwork.solvers.path.PathFollower;

/** Refuses what a study asks of a rod method that lacks it, and names a method that has it. */
record MethodLimits(StudyFile study, Keys analysis) {
    void check() {
        study.nodal().ifPresent(this::checkNodal);
        if (study.hasCables()) {
            checkCables();
        } else {
            analysis.refuse(
                    "only a model with cables is loaded in stages", "Remove the key, and name one 'case'", "stages");
        }
        if (!study.rods().isEmpty() && study.analysis().solver() != Analysis.Solver.DIRECT) {
            analysis.refuse("this solver covers only flat plates, and no rods", "Remove the key", "solver");
        }
        boolean floats = study.loads().stream()
                .anyMatch(entry -> entry.load() instanceof Load.Immersed fluid && fluid.buoyant());
        if ((floats
                        || study.supports().stream()
                                .anyMatch(support -> support.seabed().isPresent()))
                && study.gravity().length() == 0) {
            throw study.place()
                    .refusal(
                            (floats ? "buoyancy" : "a seabed") + " needs gravity, and there is none",
                            "Add '{gravity: [0, 0, -9.81 m/s2]}' to 'loads'");
        }
    }

    private static void refuseIf(boolean asked, Place place, RodEntry.Method method, String what, String others) {
        if (asked) {
            throw place.refusal(
                    "the method " + method.keyword() + " has no " + what,
                    "Use " + others + ", which " + (others.contains(" ") ? "have" : "has") + " it");
        }
    }

    private void refuseKeys(RodEntry.Method method, String... keys) {
        for (String key : keys) {
            analysis.optional(key).ifPresent(node -> refuseIf(true, node.place(), method, "'" + key + "'", "cosserat"));
        }
    }

    private void checkPath(RodEntry.Method method) {
        Analysis asked = study.analysis();
        refuseIf(
                asked.control() == PathFollower.Control.ARC_LENGTH,
                asked.place(),
                method,
                "control by arc length",
                "cosserat");
        refuseKeys(method, "imperfection", "spectralRadius");
    }

    private void checkCables() {
        Analysis asked = study.analysis();
        refuseIf(
                asked.type() == Analysis.Type.BUCKLING,
                asked.place(),
                RodEntry.Method.CABLE,
                "buckling analysis",
                "cosserat");
        checkPath(RodEntry.Method.CABLE);
        boolean linear = asked.timing().filter(Timing::linear).isPresent()
                || asked.preload().equals(Optional.of(Analysis.Type.STATIC));
        refuseIf(linear, asked.place(), RodEntry.Method.CABLE, "linear theory", "cosserat");
        for (RodEntry rod : study.rods()) {
            if (rod.hanging().length().isPresent()
                    && asked.timing().filter(timing -> !timing.settled()).isPresent()) {
                throw asked.place()
                        .refusal(
                                "a cable with a length of its own does not lie as it is drawn, so it cannot start from there",
                                "Write 'start: static'");
            }
        }
        if (analysis.has("stages")) {
            analysis.refuse("the stages already say this", "Remove the key", "steps", "case");
        }
    }

    private void checkNodal(RodEntry first) {
        RodEntry.Method method = first.method();
        boolean geodesic = method == RodEntry.Method.GEODESIC;
        Analysis asked = study.analysis();
        refuseIf(!study.shells().isEmpty(), first.place(), method, "joint to shells", "cosserat");
        study.rods()
                .forEach(rod -> refuseIf(
                        rod.method() != method,
                        rod.place(),
                        method,
                        "joint to the rods of another method",
                        "cosserat"));
        refuseIf(
                asked.preload().equals(Optional.of(Analysis.Type.NONLINEAR)),
                asked.place(),
                method,
                "nonlinear preload",
                "cosserat or cable");
        refuseIf(
                geodesic && asked.timing().isPresent(),
                asked.place(),
                method,
                "dynamic analysis",
                "cosserat, petrov-galerkin or cable");
        checkPath(method);
        refuseKeys(method, "damping");
        if (asked.timing().filter(Timing::linear).isPresent()) {
            throw asked.place()
                    .refusal(
                            "the method petrov-galerkin has no linear dynamics",
                            "Write 'nonlinear: true', or use cosserat, which has it");
        }
        study.rods()
                .forEach(rod -> refuseIf(
                        (asked.timing().isPresent() || asked.type() == Analysis.Type.MODAL)
                                && rod.section().offset().length() > 0,
                        rod.place(),
                        method,
                        "offset in dynamics",
                        "cosserat"));
        for (Support support : study.supports()) {
            refuseIf(support.isElastic(), support.place(), method, "spring", "cosserat");
            refuseIf(
                    support.rotations().size() == 1 || support.turns().twist(),
                    support.place(),
                    method,
                    "support of a single rotation",
                    "cosserat");
            refuseIf(
                    support.rotations().size() == 2
                            && support.motion().rotation().length() > 0,
                    support.place(),
                    method,
                    "turning support that leaves a rotation free",
                    "cosserat");
            refuseIf(
                    asked.timing().isPresent() && support.motion().moves(),
                    support.place(),
                    method,
                    "moving support in dynamics",
                    "cosserat");
        }
        for (Load.Entry entry : study.loads()) {
            Load load = entry.load();
            refuseIf(load instanceof Load.RodTemperature, entry.place(), method, "temperature", "cosserat or cable");
            boolean turning = load instanceof Load.PointMoment
                    || load instanceof Load.LineMoment
                    || (load instanceof Load.PointForce force && force.follows());
            refuseIf(
                    geodesic && turning,
                    entry.place(),
                    method,
                    "load without a potential, as a moment or a follower is",
                    "cosserat or petrov-galerkin");
        }
    }
}
