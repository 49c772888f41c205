package org.knotwork.fem.rubber;

import static org.knotwork.fem.rubber.Bodies.AXES;
import static org.knotwork.fem.rubber.Bodies.METHOD;
import static org.knotwork.fem.rubber.Bodies.incompressible;
import static org.knotwork.fem.rubber.Bodies.moved;
import static org.knotwork.fem.rubber.Bodies.roller;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.kit.Fields;
import org.knotwork.fem.kit.Grids;
import org.knotwork.fem.kit.Table;
import org.knotwork.fem.material.SolidMaterial;
import org.knotwork.fem.rubber.CompatibleStrainSolid.Options;
import org.knotwork.fem.solid.Extent;
import org.knotwork.fem.solid.SolidLoad;
import org.knotwork.fem.solid.SolidProblem;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.fem.solid.SolidSupport;
import org.knotwork.fem.solid.SteppedSolid.Step;

class RubberExamplesTest {
    private static List<SolidSupport> pulled(CellMesh mesh, double height, double by) {
        return List.of(
                roller(mesh, 0, 0),
                roller(mesh, 1, 0),
                roller(mesh, 2, 0),
                moved(Grids.side(mesh, 2, height), AXES.subList(2, 3), 0, 0, by));
    }

    @Test
    void twoLayersStretchEvenly() {
        CellMesh mesh = Bodies.divided(Grids.shuffled(Grids.tetrahedra(2, 1, 1), 1), p -> p.x() > 0.5);
        SolidProblem problem = new SolidProblem(
                mesh, Extent.VOLUME, List.of(incompressible(1), incompressible(4)), pulled(mesh, 1, 1), List.of());
        try (Table table = new Table(
                METHOD,
                "Two layers with shear moduli of 1 and 4, stretched twofold",
                "Closed form. Each row is the worst of the published and the default form, with J - 1 and ln J, in all cells.")) {
            double[] worst = new double[6];
            for (Constraint constraint : Constraint.values()) {
                for (Options options : List.of(Bodies.published(constraint, 1e6), new Options(constraint, 1e6))) {
                    CompatibleStrainState state = Bodies.solve(problem, options, 1);
                    mesh.integrate(mesh.all(3), 2, s -> {
                        double shear = problem.material(s.cell()).shear();
                        double[] errors = {
                            state.displacement(s.cell(), s.at()).x
                                            / s.position().x()
                                    + 1
                                    - Math.sqrt(0.5),
                            state.firstPiola(s.cell(), s.at()).m22 - 1.75 * shear,
                            state.multiplier(s.cell()) + 0.5 * shear,
                            state.stress(s.cell(), s.at()).m22 - 3.5 * shear,
                            state.reactions().get(3).force().z() - 4.375,
                            state.strainEnergy() - 2.5
                        };
                        Arrays.setAll(worst, k -> Math.max(worst[k], Math.abs(errors[k])));
                    });
                }
            }
            String[] names = {
                "lateral stretch, 0.707107", "P along the pull, 1.75 and 7", "p, -0.5 and -2",
                "Cauchy stress, 3.5 and 14", "reaction, 4.375", "energy, 2.5"
            };
            for (int k = 0; k < names.length; k++) {
                table.atMost("error of " + names[k], worst[k], 1e-7);
            }
        }
    }

    private static double sinking(SolidProblem block, SolidState state) {
        return Fields.displacement(block.mesh(), state, 0, 0, 1).z;
    }

    @Test
    void thePublishedBlockHasTheRecomputedValues() {
        SolidProblem block = Bodies.block(2);
        List<Step> steps = Bodies.steps(block, Bodies.published(Constraint.VOLUME, 1e6 / Bodies.BLOCK_SHEAR), 8);
        try (Table table = new Table(
                METHOD,
                "Nearly incompressible block on 48 tetrahedra",
                "Faghih Shojaei and Yavari (2019), example 3; the top's centre, recomputed independently. As published the element locks: the true value at 320 is about -0.70.")) {
            double[] references = {-0.10485, -0.17999, -0.27303, -0.37700};
            for (int k = 0; k < references.length; k++) {
                table.within(
                        "as published, load " + (40 << k),
                        sinking(block, steps.get(1 << k).state()),
                        references[k],
                        0.01);
            }
            table.atMost(
                    "most iterations in 8 steps",
                    steps.stream().mapToInt(Step::iterations).max().orElseThrow(),
                    8);
            table.within("default, load 320", sinking(block, Bodies.solve(block, Options.DEFAULT, 2)), -0.70, 0.1);
        }
    }

    @Test
    @Tag("long")
    void aPressureInEachCellUnlocksTheBlock() {
        try (Table table = new Table(
                METHOD,
                "Nearly incompressible block, default form",
                "The top's centre at a load of 320, against a guide value from another element.")) {
            for (int n : new int[] {4, 8}) {
                SolidProblem block = Bodies.block(n);
                table.within(
                        6 * n * n * n + " tetrahedra",
                        sinking(block, Bodies.solve(block, Options.DEFAULT, 1)),
                        -0.70,
                        0.02);
            }
            SolidProblem block = Bodies.block(4);
            table.within(
                    "384 tetrahedra, ln J",
                    sinking(block, Bodies.solve(block, new Options(Constraint.LOGARITHM, 1e6), 1)),
                    -0.70,
                    0.02);
        }
    }

    private static Vector3d cook(int n, int deep, boolean plane, Options options, Vector3d traction) {
        CellMesh mesh = Grids.mapped(Grids.tetrahedra(n, n, deep), p -> new Vector3d(Grids.cook(p)).mul(1, 1, 10));
        List<SolidSupport> supports = new ArrayList<>(List.of(SolidSupport.still(Grids.side(mesh, 0, 0), AXES)));
        if (plane) {
            supports.addAll(List.of(roller(mesh, 2, 0), roller(mesh, 2, 10)));
        }
        SolidProblem problem = Bodies.problem(
                mesh, incompressible(1), supports, SolidLoad.Dead.even(Grids.side(mesh, 0, 48), traction));
        return Fields.displacement(mesh, Bodies.solve(problem, options, 1), 48, 52, 5);
    }

    @Test
    @Tag("long")
    void cooksMembraneConverges() {
        Options options = new Options(Constraint.LOGARITHM, 1e6);
        try (Table table = new Table(
                METHOD,
                "Cook's membrane, incompressible",
                "Faghih Shojaei and Yavari (2019), example 2, with ln J; the middle of the loaded face. The plane value is scaled from a linear solution. The paper gives large loads only in figures, so those compare two meshes.")) {
            double f = 1e-5;
            Vector3d small = new Vector3d(0, f, 0);
            table.report("plane strain, rise over f, 4 x 4", cook(4, 1, true, options, small).y / f);
            table.report("plane strain, rise over f, 8 x 8", cook(8, 1, true, options, small).y / f);
            table.within("plane strain, rise over f, 16 x 16", cook(16, 1, true, options, small).y / f, 98.7, 0.01);
            table.within(
                    "the same as published",
                    cook(16, 1, true, Bodies.published(Constraint.LOGARITHM, 1e6), small).y / f,
                    98.7,
                    0.02);
            for (Vector3d traction : List.of(new Vector3d(0, 0.3, 0), new Vector3d(0, 0.2, 0.1))) {
                table.within(
                        "traction (0, " + traction.y + ", " + traction.z
                                + "), displacement on 10 x 10 x 2 against 6 x 6 x 2",
                        cook(10, 2, false, options, traction).length(),
                        cook(6, 2, false, options, traction).length(),
                        0.02);
            }
        }
    }

    private static double pull(CellMesh mesh, double inclusion) {
        List<SolidMaterial> materials = List.of(incompressible(1), incompressible(inclusion));
        SolidProblem problem = new SolidProblem(mesh, Extent.VOLUME, materials, pulled(mesh, 0.5, 0.5), List.of());
        return 4
                * Bodies.solve(problem, Options.DEFAULT, 1)
                        .reactions()
                        .get(3)
                        .force()
                        .z();
    }

    /** An eighth of the cube, in which the cells of the inner half are drawn into a ball. */
    private static CellMesh cubeWithBall() {
        CellMesh cube = Bodies.divided(Grids.tetrahedra(4, 4, 4), p -> p.get(p.maxComponent()) < 0.5);
        return Grids.mapped(cube, p -> {
            double shell = p.get(p.maxComponent());
            double round = Math.min(1, 2 - 2 * shell);
            return new Vector3d(p).mul((1 - round + round * shell / Math.max(1e-300, p.length())) / 2);
        });
    }

    @Test
    @Tag("long")
    void anInclusionStiffensOrSoftensACube() {
        CellMesh mesh = cubeWithBall();
        try (Table table = new Table(
                METHOD,
                "Cube with a ball inside, stretched twofold",
                "Faghih Shojaei and Yavari (2019), example 4; the force, by the ball's shear modulus. The even cube has a closed form. The paper says that the softest acts as a hole.")) {
            table.within("1", pull(mesh, 1), 1.75, 1e-7);
            double stiffer = pull(mesh, 4);
            table.atLeast("4", stiffer, 1.76);
            table.atLeast("1e5", pull(mesh, 1e5), stiffer);
            double hole = pull(Grids.kept(mesh, p -> p.length() > 0.25), 1);
            table.atMost("a hole", hole, 1.74);
            table.within("1e-5, against the hole", pull(mesh, 1e-5), hole, 0.02);
        }
    }

    @Test
    @Tag("long")
    void aCubeWithHolesKeepsItsVolume() {
        double[][] holes = {
            {0.25, 0.6, 0.6, 0.2}, {0.7, 0.5, 0.3, 0.2}, {0.6, 0.2, 0.7, 0.15},
            {0.2, 0.2, 0.2, 0.15}, {0.3, 0.8, 0.2, 0.15}, {0.8, 0.75, 0.7, 0.15}
        };
        CellMesh mesh = Grids.kept(
                Grids.tetrahedra(7, 7, 7),
                p -> Arrays.stream(holes).allMatch(hole -> p.distance(hole[0], hole[1], hole[2]) > hole[3]));
        List<SolidSupport> supports =
                List.of(SolidSupport.still(Grids.side(mesh, 0, 0), AXES), moved(Grids.side(mesh, 0, 1), AXES, 2, 0, 0));
        Step step = Bodies.steps(Bodies.problem(mesh, incompressible(1), supports), Options.DEFAULT, 2)
                .get(2);
        try (Table table = new Table(
                METHOD,
                "Cube with six holes, stretched threefold",
                "Faghih Shojaei and Yavari (2019), example 5, on a grid from which the holes' cells are left out.")) {
            table.report("tetrahedra", mesh.cells());
            table.report("force", step.state().reactions().get(1).force().x());
            table.near("volume over that at rest", step.figures().get("volumeRatio"), 1, 1e-8);
            table.atMost("imbalance of forces", Bodies.imbalance(step.state()), 1e-8);
        }
    }

    @Test
    @Tag("long")
    void aBondedMountIsSqueezedInOneStep() {
        try (Table table = new Table(
                METHOD,
                "Bonded rubber mount, squeezed by 30% in one step",
                "A cylinder 40 across and 20 high, of shear modulus 1 and Poisson's ratio 0.4995. The force has no reference but that of a coarser mesh.")) {
            SolidMaterial rubber = SolidMaterial.of(2.999, 0.4995);
            SolidProblem mount = Bodies.mount(12, 6, rubber, 0.3);
            Step step = Bodies.steps(mount, Options.DEFAULT, 1).get(1);
            double coarse = Bodies.solve(Bodies.mount(8, 4, rubber, 0.3), Options.DEFAULT, 1)
                    .reactions()
                    .get(0)
                    .force()
                    .z();
            table.report("tetrahedra", mount.mesh().cells());
            table.report("unknowns", new CompatibleStrainSolid(mount, Options.DEFAULT).unknowns());
            table.atMost("iterations", step.iterations(), 10);
            table.within(
                    "force, against 1536 tetrahedra",
                    step.state().reactions().get(0).force().z(),
                    coarse,
                    0.05);
            table.atMost("imbalance of forces", Bodies.imbalance(step.state()), 1e-8);
            table.near("unstable modes", step.figures().get("unstableModes"), 0, 0);
        }
    }
}
