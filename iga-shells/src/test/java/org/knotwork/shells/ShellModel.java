package org.knotwork.shells;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.LinearSolver;
import org.knotwork.core.analysis.LinearStatic;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.material.IsotropicMaterial;
import org.knotwork.core.mesh.Ruler;
import org.knotwork.core.mesh.Rulers;
import org.knotwork.core.mesh.Spacing;
import org.knotwork.core.patch.Continuity;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.ParameterLine;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchLoads;
import org.knotwork.core.patch.PatchPressure;
import org.knotwork.core.patch.QuadratureChoice;
import org.knotwork.core.patch.Track;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.face.Side;
import org.knotwork.nurbs.project.SurfaceProjector;
import org.knotwork.nurbs.shape.Surfaces;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** One shell with its supports and loads, set up in a few words. Supports come before loads. */
final class ShellModel {
    final Structure structure = new Structure();
    final List<String> notes = new ArrayList<>();
    final SplineShell shell;
    final ShellSupport support;
    final Patch patch;
    Equilibrium solution;
    ShellResults results;

    ShellModel(NurbsSurface surface, ShellSection section, int degree, double[][] knots, QuadratureChoice rule) {
        this(surface, section, degree, knots, rule, false);
    }

    ShellModel(
            NurbsSurface surface,
            ShellSection section,
            int degree,
            double[][] knots,
            QuadratureChoice rule,
            boolean thick) {
        NurbsSurface refined =
                surface.on(surface.u().refined(degree, knots[0]), surface.v().refined(degree, knots[1]));
        patch = new Patch(
                refined, new Continuity(surface, 1e-9 * surface.controlBox().diagonal()), structure.unknowns());
        shell = thick
                ? new ReissnerMindlinShell(
                        structure,
                        rule.on(patch, ReissnerMindlinShell.ORDER, notes::add).quadrature(),
                        section,
                        surface.controlBox().diagonal(),
                        new Workers(1))
                : new KirchhoffLoveShell(
                        structure,
                        rule.on(patch, KirchhoffLoveShell.ORDER, notes::add).quadrature(),
                        section);
        support = new ShellSupport(shell, structure.restraint(Ground.STILL));
    }

    static ShellModel even(
            NurbsSurface surface, ShellSection section, int degree, int alongU, int alongV, QuadratureChoice rule) {
        return even(surface, section, degree, alongU, alongV, rule, false);
    }

    static ShellModel even(
            NurbsSurface surface,
            ShellSection section,
            int degree,
            int alongU,
            int alongV,
            QuadratureChoice rule,
            boolean thick) {
        double[][] knots = {
            Spacing.byCount(new Ruler(surface, Direction.U), alongU),
            Spacing.byCount(new Ruler(surface, Direction.V), alongV)
        };
        return new ShellModel(surface, section, degree, knots, rule, thick);
    }

    static ShellModel automatic(NurbsSurface surface, ShellSection section, Vector3dc... points) {
        SurfaceProjector projector = new SurfaceProjector(surface);
        AutomaticMesh mesh =
                new AutomaticMesh(new Rulers(surface), section.thickness(), AutomaticMesh.DEGREE, 0, false);
        List.of(Side.values()).forEach(mesh::addSide);
        Stream.of(points).map(projector::project).forEach(foot -> mesh.addPoint(new Vector2d(foot.u(), foot.v())));
        double[][] knots = mesh.knots(1);
        return new ShellModel(surface, section, AutomaticMesh.DEGREE, knots, QuadratureChoice.AUTO);
    }

    static ShellSection section(double thickness, double modulus, double poissonsRatio) {
        return new ShellSection(thickness, new IsotropicMaterial(modulus, poissonsRatio));
    }

    static NurbsSurface rectangle(double alongX, double alongY) {
        return Surfaces.plane(new Vector3d(), new Vector3d(alongX, 0, 0), new Vector3d(0, alongY, 0));
    }

    Track line(Side side) {
        return Track.of(patch, ParameterLine.of(patch.surface(), side));
    }

    Location nearest(Vector3dc point) {
        SurfaceProjector.Foot foot = new SurfaceProjector(patch.surface()).project(point);
        return patch.at(foot.u(), foot.v());
    }

    ShellModel fix(Side side, Axis... axes) {
        support.fix(line(side), List.of(axes));
        return this;
    }

    ShellModel fix(Vector3dc point, Axis... axes) {
        support.fix(nearest(point), List.of(axes), List.of());
        return this;
    }

    ShellModel clamp(Side... sides) {
        for (Side side : sides) {
            support.clamp(line(side));
        }
        return this;
    }

    ShellModel symmetry(Side side, Axis normal) {
        support.keepAngle(line(side), normal);
        return fix(side, normal);
    }

    double[] forces() {
        return structure.loading().forces(0);
    }

    ShellModel traction(double x, double y, double z) {
        new PatchLoads(patch, new Workers(1)).addTraction(new Vector3d(x, y, z), forces());
        return this;
    }

    ShellModel pressure(double pressure) {
        structure.loading().add(PatchPressure.carried(patch, 0, at -> pressure));
        return this;
    }

    ShellModel lineLoad(Side side, double x, double y, double z) {
        PatchLoads.addLineLoad(line(side), new Vector3d(x, y, z), forces());
        return this;
    }

    ShellModel force(Vector3dc point, double x, double y, double z) {
        PatchLoads.addForce(patch, nearest(point), new Vector3d(x, y, z), forces());
        return this;
    }

    ShellModel solve() {
        try (Workers workers = new Workers(2)) {
            solution = new LinearStatic(structure, LinearSolver.DIRECT, workers, Phases.UNWATCHED).solve(1);
            results = shell.results(solution.state(), Conditions.of(1), true, workers, Monitor.NONE);
        }
        return this;
    }

    ShellResults.Sample at(double x, double y, double z) {
        Location location = nearest(new Vector3d(x, y, z));
        return results.at(location.u(), location.v());
    }
}
