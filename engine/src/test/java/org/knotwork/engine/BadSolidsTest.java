package org.knotwork.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.knotwork.engine.Solids.bar;
import static org.knotwork.engine.Solids.example;
import static org.knotwork.engine.Solids.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.BadInputException;
import org.knotwork.api.Draft;
import org.knotwork.api.Progress;

/** What a study of solids is refused for, or warned of. Settings are parted by semicolons. */
class BadSolidsTest {
    private static final String TWO_TRIANGLES = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            4
            1 0 0 0
            2 1 0 0
            3 0 1 0
            4 1 1 0
            $EndNodes
            $Elements
            2
            1 2 2 1 1 1 2 3
            2 2 2 1 1 2 4 3
            $EndElements
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            solids.0.extrude=;solids.0.revolve={axis: y, through: [0.25, 0, 0]} | solids.0: the faces cross their axis of revolution, and reach 0.25 beyond it
            solids.0.extrude=;solids.0.revolve={axis: z}                | the axis does not lie in the faces' plane
            solids.0.extrude=[1, 0, 0]                                  | a cell of face 1 is collapsed at
            solids.0.extrude=0                                          | solids.0.extrude: this sweeps no volume
            solids.1={faces: 1, extrude: 1, start: 3.5, material: m}    | face 1 is filled by solids.0 already
            solids.1={faces: 1, extrude: [1, 0, 1], material: m}        | one direction or one axis
            solids.1={faces: 1, plane: strain, material: m}             | all solids of a study are made alike
            solids.0={volumes: all, material: m}                        | only a Gmsh mesh has volumes
            materials.m.nu=0.5;solids.0.method=enriched-q1              | cannot take the Poisson's ratio of 0.5 that m has. Use weak-symmetry.
            materials.m.nu=0.5;analysis={type: dynamic, duration: 1}    | Give the material some compressibility
            solids.0.method=arnold-winther                              | arnold-winther is for plane sections only
            solids.0.method=compatible-strain                           | cannot do a static analysis. Use enriched-q1, rotation-pressure or weak-symmetry
            solids.0.extrude=;solids.0.plane=strain;analysis={type: nonlinear} | needs a volume. Extrude the faces
            analysis={type: buckling}                                   | no method for solids finds buckling factors
            mesh.degree=4                                               | has degrees 1 to 3
            shells=[{faces: all}]                                       | a study of solids has no shells
            supports.0.faces=top                                        | no face of the solid is called 'top'. Choose from all, end, start and walls
            supports.0.faces={x: 0.3}                                   | The closest is face 'wall of edge
            supports.0.symmetry=x                                       | is no flat side of the solid across x
            supports.1={faces: end, displacement: {x: 1}}               | different displacements
            loads=[{point: [1, 1, 4], moment: [1, 0, 0]}]               | only a force acts
            analysis={type: heat};supports=[{faces: start, temperature: 20 degC}, {faces: end, temperature: 373 K}] | Write them all in K
            loads=[{heatSource: 1}]                                     | a static analysis has no use for this load
            probes=[{quantity: slip, at: [0, 0, 0]}]                    | by rotation-pressure has no slip
            materials.m={E: 1, nu: 0};loads=[{temperature: 1}]          | the key 'alpha' is missing
            solids.0.extrude=;solids.0.plane=stress;supports=[{edges: all, fix: clamped}];loads=[{gravity: [0, 0, -1]}] | acts out of the section's plane
            geometry=../meshes/quarter-tube.step;solids.0.extrude=;solids.0.thicken=300;mesh.size=100 | Keep the thickness below the radius
            geometry=../meshes/quarter-tube.step                        | a length alone extrudes only faces in one plane
            """)
    void isRefused(String settings, String words) {
        assertThatThrownBy(() -> summary(bar(settings.split(";"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("bar.yaml:")
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh.degree=1                                               | of degree 1 can lock
            materials.m.nu=0.499;solids.0.method=rotation-pressure      | can lock at a Poisson
            materials.m.nu=0.499;solids.0.variant=plain                 | enriched-q1 as plain locks
            loads=[{faces: all, pressure: 1}]                           | this acts on every side of the solid
            loads=[{point: [0.4, 0.5, 4], force: [0, 0, 1]}]            | acts at the nearest vertex
            loads=[{faces: end, force: [0, 0, 500]}]                    | holds only for small ones
            analysis={type: dynamic, duration: 1, steps: 1};loads=[{gravity: [0, 0, 1], history: [[0, 0], [0.1, 1], [0.2, 0]]}] | miss this history
            materials.m.density=7850                                    | no material has a density of
            probes=[{quantity: u, at: [9, 0, 0]}]                       | the point is 8 from the solid
            supports.1={point: [1, 1, 4], displacement: {z: 0.01}}      | a point of a solid cannot carry a force
            """)
    void isWarnedOf(String settings, String words) {
        assertThat(summary(bar(settings.split(";"))).warnings())
                .anySatisfy(warning -> assertThat(warning).contains(words));
    }

    @Test
    void aFreeMotionIsNamed() {
        assertThatThrownBy(() -> summary(bar("supports.0.faces=[{x: 0}, start]")))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining("it can slide along y.");
        assertThatThrownBy(() -> summary(example("thick-pipe", "supports.0.faces=end")))
                .hasMessageContaining("it can slide along [0.8660254, 0, -0.5]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4 1 1 0         | 4 0.2 0.2 0     | is inverted or not convex at [0.5, 0.5, 0]. Mend the mesh
            4 1 1 0         | 4 0.5 0.5 0     | is collapsed at
            4 1 1 0         | 4 1 one 0       | a.msh:9: the file is cut short or garbled here
            2.2 0 8         | 4.1 1 8         | a.msh:2: the mesh is in the binary form
            2 2 2 1 1 2 4 3 | 2 6 2 1 1 2 4 3 | a.msh:14: elements of type 6 are prisms
            2 2 2 1 1 2 4 3 | 2 2 2 1 1 2 9 3 | a.msh:14: an element lacks nodes
            2 2 2 1 1 2 4 3 | 2 3 2 1 1 1 2 4 3 | a.msh:14: the mesh has cells of two shapes
            """)
    void aBadMeshIsRefused(String line, String other, String words, @TempDir Path folder) throws IOException {
        Path mesh = Files.writeString(folder.resolve("a.msh"), TWO_TRIANGLES.replace(line, other));
        assertThatThrownBy(() -> summary(bar(
                        "geometry=" + Draft.quoted(mesh.toString()),
                        "mesh=",
                        "solids.0={faces: all, plane: strain, material: m}")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    /** Both triangles are of entity 1, and only the first of group 1. */
    @Test
    void groupsThatShareAnEntityStayApart(@TempDir Path folder) throws IOException {
        Path mesh =
                Files.writeString(folder.resolve("a.msh"), TWO_TRIANGLES.replace("2 2 2 1 1 2 4 3", "2 2 2 5 1 2 4 3"));
        Draft half = bar(
                "geometry=" + Draft.quoted(mesh.toString()),
                "mesh=",
                "solids.0={faces: '5', plane: strain, material: m}",
                "supports=[{edges: all, fix: clamped}]");
        assertThat(summary(half).mass().orElseThrow()).isCloseTo(1e-9, within(1e-20));
    }

    /** The top is pushed through the foot. */
    @Test
    void aStepThatInvertsIsNeverAccepted(@TempDir Path folder) throws IOException {
        Draft crushed = bar(
                "solids.0.extrude=1",
                "supports.1={faces: end, displacement: {z: -1.5}}",
                "analysis={type: nonlinear, steps: 3}");
        assertThatThrownBy(() -> Solids.KNOTWORK.run(crushed.check(), folder, Progress.NONE))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining("The 1 converged steps are kept");
        assertThat(Files.readString(folder.resolve("summary.json"))).contains("\"failed\"");
    }
}
