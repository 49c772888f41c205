package org.knotwork.engine.model;

import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.patch.Anchor;
import org.knotwork.core.term.Axis;
import org.knotwork.core.term.Conditions;
import org.knotwork.engine.study.Load;
import org.knotwork.engine.study.Material;
import org.knotwork.engine.study.Selection;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.Support;
import org.knotwork.engine.study.Target;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.fem.shell.Cover;
import org.knotwork.fem.shell.GalerkinShell;
import org.knotwork.fem.shell.HuWashizuShell;
import org.knotwork.fem.shell.Lining;
import org.knotwork.fem.shell.MeshAnchor;
import org.knotwork.fem.shell.MeshLoads;
import org.knotwork.fem.shell.MeshShell;
import org.knotwork.fem.shell.MeshStresses;
import org.knotwork.fem.shell.MeshSupport;
import org.knotwork.fem.shell.Vertices;
import org.knotwork.nurbs.join.Skin;
import org.knotwork.shells.ShellSection;
import org.knotwork.solvers.Workers;

/** The supports and loads of a study on the shell of hu-washizu or dg. */
final class MeshedShell extends Meshed {
    private final MeshShell shell;
    private final Structure structure;
    private final Map<Integer, Lining> heated = new HashMap<>();
    private final List<Heat> heats = new ArrayList<>();
    private final Map<double[], Stresses> kept = new WeakHashMap<>();
    private @Nullable Vertices vertices;

    private record Heat(int face, int action, ShellSection.Warming warming) {}

    MeshedShell(StudyFile study, Setting setting, Optional<SurfaceMesh> given, Structure structure) {
        super(study, setting, given);
        this.structure = structure;
        faces().forEach(face -> heated.put(face.id(), lining(face.id()).copy()));
        shell = hasQuadrilaterals()
                ? new HuWashizuShell(mesh, this::own, elements.quadrilateral(), structure)
                : new GalerkinShell(mesh, this::own, degree(), elements.penalty(), structure);
    }

    private Lining own(int face) {
        return Objects.requireNonNull(heated.get(face));
    }

    @Override
    Cover cover() {
        return shell;
    }

    @Override
    Anchor anchor(Spot spot, boolean underRod) {
        Vector3d point = setting.sites()
                .face(spot.face())
                .geometry()
                .surface()
                .point(spot.parameters().x(), spot.parameters().y());
        return new MeshAnchor(shell, shell.locate(underRod ? bordering(spot.face()) : shell.cells(spot.face()), point));
    }

    @Override
    void build() {
        naming(study, setting, () -> {
            shell.build();
            return shell;
        });
    }

    private static Vector3d centroid(Vector4d measure) {
        return new Vector3d(measure.x, measure.y, measure.z);
    }

    @Override
    void add(Support support, Restraints restraints) {
        Support.Springs springs = support.springs();
        boolean sprung = springs.alongAxes().length() + springs.alongNormal() > 0;
        if (support.target() instanceof Target.Point at) {
            Point point = points(at).get(0);
            MeshSupport holding = new MeshSupport(shell, restraints.add(position(point), Stream.of(position(point))));
            holding.fixPoint(point.places(), support.held(), support.rotations());
            if (sprung) {
                holding.addSpring(point.places(), springs.alongAxes());
            }
        } else if (support.target() instanceof Target.Faces faces) {
            int[] cells = cells(select(faces.selection()));
            MeshSupport holding =
                    new MeshSupport(shell, restraints.add(centroid(MeshLoads.measure(shell, cells)), Stream.empty()));
            holding.fix(cells, support.held(), support.kind() == Support.Kind.ROTATION_HELD);
            holding.addFoundation(sprung ? cells : new int[0], springs.alongAxes(), springs.alongNormal());
        } else if (support.target() instanceof Target.Edges edges) {
            List<SurfaceMesh.Side> sides = sides(edges.selection());
            sides.forEach(side -> Supports.requireAlong(
                    support,
                    mesh.cells()
                            .get(side.cell())
                            .border(side.index())
                            .orElseThrow()
                            .tangent(0.5)));
            MeshSupport holding = new MeshSupport(
                    shell,
                    restraints.add(
                            centroid(MeshLoads.measure(shell, sides)),
                            setting.sites().strands(edges.selection()).stream()
                                    .flatMap(strand -> Stream.of(strand.from(), strand.to())
                                            .map(strand.curve()::point)
                                            .map(end -> setting.sites()
                                                    .face(strand.face())
                                                    .geometry()
                                                    .surface()
                                                    .point(end.x, end.y)))));
            holding.fix(sides, support.held());
            holding.addSprings(sprung ? sides : List.of(), springs.alongAxes());
            holding.addRotationSpring(springs.rotation() > 0 ? sides : List.of(), springs.rotation());
            if (support.kind() == Support.Kind.SYMMETRY) {
                setting.sites()
                        .requireFlat(
                                edges.selection(), support.held().iterator().next());
                holding.keepAngle(sides, support.held().iterator().next());
            } else if (support.kind() == Support.Kind.ROTATION_HELD
                    && support.held().size() == Axis.values().length) {
                holding.clamp(sides);
            } else if (support.kind() == Support.Kind.ROTATION_HELD) {
                holding.holdRotation(sides);
            }
        }
    }

    @Override
    void add(Load.Entry entry, Sides sides) {
        Load load = entry.load();
        MeshLoads loads = new MeshLoads(shell, entry.action());
        Function<Selection, List<Integer>> sided = selection -> sides.ofLoad(entry.place(), select(selection));
        if (load instanceof Load.Traction traction) {
            loads.addTraction(
                    cells(select(traction.faces())),
                    traction.traction(),
                    traction.profile().orElse(at -> 1));
        } else if (load instanceof Load.Pressure pressure) {
            loads.addPressure(
                    cells(sided.apply(pressure.faces())), pressure.pressure(), new Vector3d(), new Vector3d());
        } else if (load instanceof Load.Hydrostatic liquid) {
            loads.addPressure(
                    cells(sided.apply(liquid.faces())), at -> liquid.onTop() ? 1 : -1, liquid.weight(), liquid.level());
        } else if (load instanceof Load.Temperature heat) {
            ShellSection.Warming warming =
                    new ShellSection.Warming((heat.top() + heat.bottom()) / 2, heat.top() - heat.bottom());
            for (int face : heat.top() == heat.bottom() ? select(heat.faces()) : sided.apply(heat.faces())) {
                entry(face).materials().forEach(Material::requireExpansion);
                own(face).swell(entry.action(), entry(face).section().freeStrains(warming));
                heats.add(new Heat(face, entry.action(), warming));
                structure.loading().impose();
            }
        } else if (load instanceof Load.FaceForce force) {
            int[] cells = cells(select(force.faces()));
            loads.addTraction(cells, new Vector3d(force.force()).div(MeshLoads.measure(shell, cells).w));
        } else if (load instanceof Load.Gravity gravity) {
            faces().forEach(face -> loads.addTraction(
                    shell.cells(face.id()),
                    new Vector3d(gravity.acceleration())
                            .mul(entry(face.id()).massPerArea().orElseThrow())));
        } else if (load instanceof Load.LineLoad line) {
            List<SurfaceMesh.Side> along = sides(((Target.Edges) line.along()).selection());
            loads.addLineLoad(
                    along, new Vector3d(line.load()).div(line.total() ? MeshLoads.measure(shell, along).w : 1));
        } else if (load instanceof Load.LineMoment moment) {
            List<SurfaceMesh.Side> along = sides(((Target.Edges) moment.along()).selection());
            loads.addLineMoment(
                    along, new Vector3d(moment.moment()).div(moment.total() ? MeshLoads.measure(shell, along).w : 1));
        } else if (load instanceof Load.PointForce force) {
            loads.addForce(points(force.point()).get(0).places(), force.force());
        } else if (load instanceof Load.PointMoment moment) {
            setting.warnings().accept(moment.point().place().says(Loads.POINT_MOMENT));
            loads.addMoment(points(moment.point()).get(0).places(), moment.moment());
        }
    }

    @Override
    void addMass() {
        shell.addMass();
    }

    @Override
    ShellSection.Warming warming(int face, double[] factors) {
        Vector2d sum = new Vector2d();
        heats.stream()
                .filter(heat -> heat.face == face)
                .forEach(heat -> sum.fma(
                        Conditions.of(factors).factor(heat.action),
                        new Vector2d(heat.warming.mean(), heat.warming.difference())));
        return new ShellSection.Warming(sum.x, sum.y);
    }

    @Override
    public IntStream blocks(int face) {
        return Arrays.stream(shell.cells(face)).map(shell::block);
    }

    @Override
    public Vector3d displacement(Point point, double[] state) {
        return shell.displacement(point.places()).at(structure.unknowns(), state);
    }

    private Vertices vertices() {
        if (vertices == null) {
            vertices = new Vertices(shell);
        }
        return vertices;
    }

    @Override
    public void keep(double[] state, double[] factors) {
        if (heated.values().stream().anyMatch(lining -> lining.wall.memory() > 0)
                && study.analysis().iterates()) {
            // A copy, since the key must not be held by its own value.
            Stresses now = stresses(state.clone(), factors, false, setting.workers());
            now.complete();
            kept.put(state, now);
        }
    }

    @Override
    public Stresses stresses(double[] state, double[] factors, boolean linear, Workers workers) {
        MeshStresses found = new MeshStresses(shell, vertices(), state, Conditions.of(factors), linear);
        return kept.getOrDefault(state, new Stresses() {
            private boolean whole;

            @Override
            public MeshStresses.Sample at(org.knotwork.fem.shell.Place place) {
                return found.at(place);
            }

            @Override
            public boolean complete() {
                if (!whole) {
                    found.complete(workers);
                }
                whole = true;
                return true;
            }
        });
    }

    @Override
    public Skin skin() {
        return new Skin(
                vertices().places.stream()
                        .map(place -> new Point(mesh.cells().get(place.cell()).face(), List.of(place)))
                        .toList(),
                vertices().triangles(),
                vertices().faces(),
                vertices().outlines());
    }
}
