package org.knotwork.engine.study;

import org.knotwork.core.patch.QuadratureChoice;

/** Refuses what a method on a mesh cannot do, and names one that can. What depends on the geometry is found later. */
record MeshLimits(StudyFile study, Keys keys, Keys analysis) {
    private static final String SPLINES = "Use reissner-mindlin";

    void check() {
        study.rods().stream()
                .flatMap(rod -> rod.material().stream())
                .filter(material -> material.law().isPresent())
                .findFirst()
                .ifPresent(material -> {
                    throw material.place()
                            .refusal("a rod's material is linear", "Give the rods one without 'yield' and 'model'");
                });
        Shell first = study.shells().stream()
                .filter(shell -> shell.method().isMeshed())
                .findFirst()
                .orElse(null);
        if (study.analysis().timing().filter(Timing::explicit).isPresent()) {
            checkExplicit(first != null
                    && first.method() == Shell.Method.HU_WASHIZU
                    && study.rods().isEmpty());
        }
        if (first == null) {
            return;
        }
        String method = first.method().keyword();
        for (Shell shell : study.shells()) {
            if (!shell.onMesh().elements().equals(first.onMesh().elements())) {
                throw shell.place()
                        .refusal(
                                "all faces of a mesh have one method with the same keys, and "
                                        + first.place().key() + " has others",
                                "Give all entries the same");
            }
        }
        if (study.hasCables() || (!study.rods().isEmpty() && first.method() == Shell.Method.HU_ZHANG)) {
            throw study.rods()
                    .get(0)
                    .place()
                    .refusal(
                            (study.hasCables() ? "cables" : "rods") + " cannot be joined to the mesh of " + method,
                            SPLINES);
        }
        keys.refuse("the faces of a mesh share their nodes, and need no coupling", "Remove the key", "coupling");
        if (study.analysis().solver() != Analysis.Solver.DIRECT || study.mesh().quadrature() != QuadratureChoice.AUTO) {
            throw first.place()
                    .refusal("'solver' and 'quadrature' are choices for splines, and not for " + method, "Remove them");
        }
        if (study.mesh()
                .degree()
                .filter(degree -> first.method() == Shell.Method.HU_WASHIZU)
                .isPresent()) {
            throw study.mesh()
                    .place()
                    .refusal("the elements of hu-washizu have four nodes, and no degree", "Remove 'degree', or use dg");
        }
        if (first.method() == Shell.Method.HU_ZHANG) {
            checkPlate();
        }
    }

    private void checkExplicit(boolean lumped) {
        if (!lumped) {
            throw analysis.get("scheme")
                    .refusal(
                            "the explicit scheme needs lumped masses",
                            "Use only shells with 'method: hu-washizu', or remove the key");
        }
        analysis.refuse("the explicit scheme has no numerical damping", "Remove the key", "spectralRadius");
        if (study.analysis().timing().orElseThrow().damping().y() > 0) {
            throw analysis.get("damping")
                    .refusal(
                            "the explicit scheme damps only the mass",
                            "Write 'damping: {mass: ...}', or use the implicit one");
        }
    }

    private void checkPlate() {
        if (study.analysis().type() != Analysis.Type.STATIC) {
            throw study.analysis().place().refusal("hu-zhang is for linear statics", "Use dg or hu-washizu");
        }
        if (study.mesh().degree().filter(degree -> degree < 3).isPresent()) {
            throw study.mesh().place().refusal("the moments of hu-zhang have degree 3 or more", "Raise 'degree'");
        }
        study.shells().stream()
                .filter(shell -> shell.section().isCoupled())
                .findFirst()
                .ifPresent(shell -> {
                    throw shell.place()
                            .refusal("this wall stretches as it bends, and the plate of hu-zhang only bends", SPLINES);
                });
        for (Support support : study.supports()) {
            if (support.isElastic()
                    || support.motion().moves()
                    || (!(support.target() instanceof Target.Edges) && support.kind() != Support.Kind.FREE_TO_TURN)) {
                throw support.place().refusal("hu-zhang has only edges that are fixed or symmetric", SPLINES);
            }
        }
        for (Load.Entry entry : study.loads()) {
            if (entry.load() instanceof Load.Temperature || entry.load() instanceof Load.PointMoment) {
                throw entry.place().refusal("hu-zhang has no heat and no moments at points", SPLINES);
            }
        }
    }
}
