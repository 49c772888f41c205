package org.knotwork.engine.run;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.patch.Track;
import org.knotwork.core.term.Assembler;
import org.knotwork.core.term.Unknowns;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.Parallel;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.Shell;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.wall.NeoHooke;
import org.knotwork.shells.KirchhoffLoveShell;
import org.knotwork.shells.ShellJoint;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.path.Sums;

/**
 * The checks that an answer must pass. Each miss is a warning.
 *
 * @param prefix names the case that is checked, if there are several
 */
record Checks(StudyRun run, String prefix) {
    /** Reactions balance the loads within this share of the forces' sizes. */
    private static final double BALANCED = 1e-6;

    /** A joint is closed within this share of the largest displacement. */
    private static final double CLOSED = 2e-3;

    /** Beyond this share of the model's diagonal, a displacement is plainly not small. */
    private static final double LARGE = 0.05;

    /** The share of the displacement that the linear theory may leave out. A clamped plate gets there at half its thickness. */
    private static final double NEGLECTED = 0.15;

    /** The share of the energy that the thin theory may leave out. */
    private static final double SHEARED = 0.03;

    /** A displacement of this share of the thinnest wall is small in any model. */
    private static final double SMALL = 0.01;

    /** A rod's thickness counts with this share, since a coil can be far longer than its model is wide. */
    private static final double SLENDER = 0.05;

    /** The mean strain beyond which few materials are linear. */
    private static final double STRAINED = 0.04;

    Checks(StudyRun run) {
        this(run, "");
    }

    private void warn(String message) {
        run.warn(prefix + message);
    }

    /** Those of any static equilibrium. */
    void statics(Snapshot snapshot, double largest) {
        Equilibrium equilibrium = snapshot.equilibrium();
        double sizes = equilibrium.applied()
                + equilibrium.reactions().stream()
                        .mapToDouble(reaction -> reaction.size()
                                + reaction.moment().length() / run.model().diagonal())
                        .sum();
        double rest = equilibrium.reaction().add(equilibrium.load()).length();
        // A free expansion or a rigid motion has reactions that are all round-off.
        double unforced = equilibrium.applied() > 0
                ? 0
                : 1e-9
                        * largest
                        * DoubleStream.concat(
                                        run.study().shells().stream()
                                                .mapToDouble(
                                                        shell -> shell.section().membraneStiffness()),
                                        run.model().rods().wires().stream()
                                                .map(run.model().rods()::member)
                                                .mapToDouble(member ->
                                                        member.section().against(0)
                                                                * member.breaks().length
                                                                / member.line().length()))
                                .max()
                                .orElseThrow();
        if (largest == 0 && sizes == 0 && equilibrium.strainEnergy() == 0) {
            warn("no load acts on the model, so nothing moves. Add an entry to 'loads'.");
        } else if (!(rest <= BALANCED * sizes + unforced)) {
            warn("the reactions miss the loads by " + Words.number(200 * rest / sizes, 2)
                    + "%. Do not trust this answer; try another mesh.");
        }
        deformation(snapshot, largest);
    }

    /** Those of any loaded state. */
    void deformation(Snapshot snapshot, double largest) {
        Equilibrium equilibrium = snapshot.equilibrium();
        // Where supports take all of a thermal load, what moves is round-off.
        if (largest
                > (run.model().structure().loading().imposes()
                        ? 1e-9 * run.model().diagonal()
                        : 0)) {
            joints(equilibrium, largest);
        }
        new RodChecks(run, this::warn).resolution(snapshot);
        if (equilibrium.linear()
                && run.study()
                        .wallMaterials()
                        .anyMatch(material -> material.law().isPresent())) {
            warn("a linear analysis takes every material for linear, and knows no yielding. Use a nonlinear one.");
        }
        double strain = Math.sqrt(2 * equilibrium.strainEnergy() / run.model().stretchingStiffness());
        if (!equilibrium.linear()
                && strain > STRAINED
                && run.study()
                        .wallMaterials()
                        .noneMatch(material -> material.law().orElse(null) instanceof NeoHooke)
                && run.study().supports().stream().noneMatch(Support::isElastic)) {
            warn("the mean strain is about " + Words.number(100 * strain, 2)
                    + "%, and the material law holds for small strains only.");
        }
    }

    private void joints(Equilibrium equilibrium, double largest) {
        Assemblage model = run.model();
        List<ShellJoint> joints = model.couplings();
        List<WeakConstraint.Opening> openings = Parallel.map(
                run.workers(), joints.size(), i -> joints.get(i).opening(equilibrium.state(), equilibrium.linear()));
        List<Integer> open = IntStream.range(0, joints.size())
                .filter(i -> openings.get(i).width() > CLOSED * largest)
                .boxed()
                .toList();
        open.stream()
                .max(Comparator.comparingDouble(i -> openings.get(i).width()))
                .ifPresent(widest -> {
                    Track track = joints.get(widest).follower().track();
                    List<Integer> faces = Stream.of(joints.get(widest).leader().track(), track)
                            .map(side -> model.shells().under(side).face().id())
                            .distinct()
                            .sorted()
                            .toList();
                    warn("the joint of " + Words.named("face", faces) + " opens by "
                            + Words.number(100 * openings.get(widest).width() / largest, 2)
                            + "% of the largest displacement, at "
                            + Words.point(track.inSpace(openings.get(widest).station())[0], model.diagonal())
                            + (open.size() > 1 ? ", and " + (open.size() - 1) + " more open less" : "")
                            + ". Use smaller elements.");
                });
    }

    /** Weighs the energy that the shear forces of Kirchhoff-Love faces would store against the strain energy. Takes the run of the state's mesh. */
    void thickness(StudyRun on, Snapshot snapshot) {
        double strainEnergy = snapshot.equilibrium().strainEnergy();
        if (run.study().loads().stream().anyMatch(entry -> entry.load() instanceof Load.PointMoment)
                || run.study().supports().stream()
                        .anyMatch(support -> support.target() instanceof Target.Point
                                && support.kind() != Support.Kind.FREE_TO_TURN)) {
            // The shear energy round a moment at a point has no limit, and says nothing of the wall.
            return;
        }
        Map<Integer, Double> energies = new TreeMap<>();
        on.model().shells().all().stream()
                .filter(face -> face.shell() instanceof KirchhoffLoveShell)
                .forEach(face -> energies.put(
                        face.face().id(), snapshot.of(face, run.workers()).shearEnergy(run.workers())));
        double sum = energies.values().stream().mapToDouble(Double::doubleValue).sum();
        double noise = 1e-24
                * run.model().shells().all().stream()
                        .mapToDouble(
                                face -> face.area() * face.shell().section().membraneStiffness())
                        .sum();
        if (sum > SHEARED * strainEnergy && strainEnergy > noise) {
            List<Integer> ids = energies.keySet().stream()
                    .filter(id -> energies.getOrDefault(id, 0.0) >= 0.5 * sum / energies.size())
                    .toList();
            warn(Words.named("face", ids)
                    + ": too thick for Kirchhoff-Love theory; the shear that it leaves out would make the model "
                    + (sum < strainEnergy ? "up to " + Words.number(100 * sum / strainEnergy, 2) + "%" : "much")
                    + " softer. Use 'method: reissner-mindlin'.");
        }
    }

    /** The same for a mode, whose size is arbitrary. */
    void thickness(double[] mode) {
        if (run.study().shells().isEmpty()) {
            return;
        }
        Unknowns unknowns = run.model().structure().unknowns();
        double[] shape = Sums.times(run.model().diagonal() / unknowns.largestDisplacement(mode), mode);
        double energy = new Assembler(unknowns, run.model().structure().terms(), run.workers())
                .linear(shape, Monitor.NONE)
                .energy();
        thickness(run, new Snapshot(new Equilibrium(shape, new double[0], true, energy, new Vector3d(), 0, List.of())));
    }

    /** Takes the analysis that found the solution, if that is the linear one of the terms. */
    void linearity(Optional<LinearStatic> analysis, Equilibrium solution, double largest, String mend) {
        if (!solution.linear() || isPlainlyLarge(largest, mend) || analysis.isEmpty()) {
            return;
        }
        double neglected = analysis.get().neglected(solution, SMALL * thinnest(run.study()));
        if (neglected > NEGLECTED) {
            warn("the displacements are too large for linear theory, which leaves out "
                    + (neglected < 0.5 ? "roughly " + Words.number(100 * neglected, 2) + "%" : "half or more")
                    + " of them. Use " + mend + ".");
        }
    }

    static double thinnest(StudyFile study) {
        return DoubleStream.concat(
                        study.shells().stream().mapToDouble(Shell::thickness),
                        study.rods().stream()
                                .map(rod -> rod.section().profile())
                                .mapToDouble(profile -> SLENDER
                                        * Math.sqrt(12
                                                * Math.min(profile.inertiaY(), profile.inertiaZ())
                                                / profile.area())))
                .min()
                .orElseThrow();
    }

    /** Warns if so. */
    private boolean isPlainlyLarge(double largest, String mend) {
        boolean large = largest > LARGE * run.model().diagonal();
        if (large) {
            warn("the largest displacement is "
                    + Words.number(100 * largest / run.model().diagonal(), 2)
                    + "% of the model's size, and a linear analysis holds for small ones only. Check the loads, the thickness and the units, or use "
                    + mend + ".");
        }
        return large;
    }
}
