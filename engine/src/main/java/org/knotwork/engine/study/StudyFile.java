package org.knotwork.engine.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.shells.Coupling;

/**
 * A checked study, with every value in its own system of units.
 *
 * @param geometry the study's own file, if it needs no CAD file
 * @param hinges where the rods are pinned, whatever their entries say
 * @param text its values as YAML, with any settings
 * @param drawsAxes whether pictures show the rods' local axes
 * @param geometryUnit the length of the unit that the CAD file is really in, where the study says so
 */
public record StudyFile(
        Path file,
        Path geometry,
        UnitSystem units,
        Optional<Double> geometryUnit,
        Optional<Double> joinTolerance,
        List<Shell> shells,
        List<RodEntry> rods,
        List<Target.Point> hinges,
        List<Support> supports,
        List<Load.Entry> loads,
        List<PointMass> masses,
        Cases cases,
        Mesh mesh,
        Accuracy accuracy,
        Coupling coupling,
        Analysis analysis,
        Stages stages,
        List<ProbeRequest> probes,
        boolean drawsAxes,
        boolean crossChecks,
        Supplier<String> text)
        implements CheckedStudy {
    /** The place of what concerns the study as a whole. */
    public Place place() {
        return new Place(file.toString(), 0, "");
    }

    @Override
    public boolean refines() {
        return accuracy.share().isPresent();
    }

    @Override
    public List<Path> inputs() {
        return Stream.concat(Stream.of(file, geometry), cases.files()).toList();
    }

    /** Those of all the shells' plies, with repeats. */
    public Stream<Material> wallMaterials() {
        return shells.stream().flatMap(shell -> shell.materials().stream());
    }

    public boolean hasCadFile() {
        return !geometry.equals(file)
                || !shells.isEmpty()
                || rods.stream().anyMatch(rod -> rod.along().isPresent());
    }

    /** Whether its shells are on a mesh, and not on splines. */
    public boolean isMeshed() {
        return shells.stream().anyMatch(shell -> shell.method().isMeshed());
    }

    /** The same study with some values replaced; an empty one removes its key. */
    public StudyFile with(Map<String, String> settings) {
        return (StudyFile)
                StudyReader.read(file, YamlTree.ofSetting(text.get(), place()), settings, Optional.of(geometry));
    }

    /** Whether it has a key, as in {@code mesh.degree}. */
    public boolean has(String key) {
        return !new StudyDraft(text.get(), file).value(key).isEmpty();
    }

    public boolean hasCables() {
        return rods.stream().anyMatch(RodEntry::isCable);
    }

    /** The entry that chooses the solver, if the rods' method has one of its own. */
    public Optional<RodEntry> nodal() {
        return rods.stream().filter(rod -> rod.method().isNodal()).findFirst();
    }

    /** That of the first load which is one; zero without any. */
    public Vector3dc gravity() {
        return loads.stream()
                .map(Load.Entry::load)
                .filter(Load.Gravity.class::isInstance)
                .map(load -> ((Load.Gravity) load).acceleration())
                .findFirst()
                .orElse(new Vector3d());
    }

    /** The direction that heights count along: against gravity, and without any, along z. */
    public static Vector3dc up(Vector3dc gravity) {
        return gravity.length() > 0 ? new Vector3d(gravity).normalize().negate() : new Vector3d(0, 0, 1);
    }
}
