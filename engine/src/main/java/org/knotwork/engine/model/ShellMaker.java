package org.knotwork.engine.model;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchLoads;
import org.knotwork.core.patch.QuadratureChoice;
import org.knotwork.engine.study.Shell;
import org.knotwork.engine.text.Words;
import org.knotwork.shells.KirchhoffLoveShell;
import org.knotwork.shells.ReissnerMindlinShell;
import org.knotwork.shells.ShellSection;
import org.knotwork.solvers.Workers;

/** Makes the shells of a structure from its faces' patches, and warns of what their theory cannot do. */
record ShellMaker(
        Structure structure, QuadratureChoice rule, double modelSize, Workers workers, Consumer<String> warnings) {
    /** A hinge gets a warning if it is longer than this share of the model's diagonal. */
    private static final double HINGE = 0.02;

    /** A share of a face's area that is more than a few points. */
    private static final double NOTICEABLE = 0.02;

    /** Plies whose shear moduli differ by more than this factor make a sandwich. */
    private static final double SANDWICH = 10;

    /** Adds one shell. The notes hear of a quadrature that is not the one asked for. */
    FaceShell make(FaceShape shape, Patch patch, PatchLoads loads, Consumer<String> notes) {
        ShellSection section = shape.entry().section();
        boolean thick = shape.entry().method() == Shell.Method.REISSNER_MINDLIN;
        QuadratureChoice.Chosen chosen =
                rule.on(patch, thick ? ReissnerMindlinShell.ORDER : KirchhoffLoveShell.ORDER, notes);
        return new FaceShell(
                shape,
                thick
                        ? new ReissnerMindlinShell(structure, chosen.quadrature(), section, modelSize, workers)
                        : new KirchhoffLoveShell(structure, chosen.quadrature(), section, modelSize),
                chosen,
                loads);
    }

    void check(List<FaceShell> all) {
        warn(
                all,
                face -> face.shell() instanceof KirchhoffLoveShell thin
                        && thin.hingeLength(workers) > HINGE * modelSize,
                "a strip of elements is too narrow to keep its bending stiffness, and may act as a hinge. Raise joinTolerance to bridge a sliver, or rebuild the surface.");
        warn(
                all,
                face -> face.shell() instanceof ReissnerMindlinShell thick && thick.shareOfPoorFit() > NOTICEABLE,
                "the elements are too large for the directors to follow the normal. Use smaller ones.");
        warn(
                all,
                face -> face.shell() instanceof ReissnerMindlinShell thick && thick.isPinched(),
                "the parameter lines run together in a cusp, where reissner-mindlin is too stiff on any usual mesh. Compare with kirchhoff-love.");
        warn(
                all,
                face -> isSandwich(face.entry().section()),
                "the plies' shear moduli differ more than tenfold, as in a sandwich, and such a wall is much softer in shear than either theory has it.");
        List<FaceShell> upright = those(all, face -> face.shell().shareWithoutAxis() > NOTICEABLE);
        for (FaceShell face : upright) {
            if (face.entry().hasFibres()) {
                throw face.entry()
                        .place()
                        .refusal(
                                "the fibre direction is normal to face "
                                        + face.face().id() + ", and so gives it none",
                                "Give that face an entry of its own, with a direction along it");
            }
        }
        warn(
                upright,
                face -> true,
                "the direction is normal to the face, and gives no axis 1 there. See 'axis1' in the results.");
    }

    private static boolean isSandwich(ShellSection section) {
        DoubleSummaryStatistics moduli = section.plies().stream()
                .mapToDouble(ply -> ply.elasticity().constants().g13())
                .summaryStatistics();
        return moduli.getMax() > SANDWICH * moduli.getMin();
    }

    private List<FaceShell> those(List<FaceShell> all, Predicate<FaceShell> test) {
        return Parallel.map(workers, all.size(), i -> Optional.of(all.get(i)).filter(test)).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private void warn(List<FaceShell> all, Predicate<FaceShell> test, String message) {
        List<Integer> ids =
                those(all, test).stream().map(face -> face.face().id()).toList();
        if (!ids.isEmpty()) {
            warnings.accept(Words.named("face", ids) + ": " + message);
        }
    }
}
