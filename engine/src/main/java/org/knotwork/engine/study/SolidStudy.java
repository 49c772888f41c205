package org.knotwork.engine.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A checked study of solids or plane sections, with every value in its own system of units. */
public record SolidStudy(
        Path file,
        Path geometry,
        UnitSystem units,
        Optional<Double> geometryUnit,
        Optional<Double> joinTolerance,
        List<SolidEntry> solids,
        SolidChoice choice,
        List<SolidHold> supports,
        List<SolidAction> loads,
        Cases cases,
        Cells mesh,
        Accuracy accuracy,
        SolidAnalysis analysis,
        List<SolidProbe> probes,
        boolean crossCheck,
        Supplier<String> text)
        implements CheckedStudy {
    /** The study's {@code mesh}. What is empty is the program's choice. */
    public record Cells(
            Place place,
            Optional<Double> size,
            Optional<Integer> elements,
            Optional<Integer> layers,
            int halvings,
            Optional<Integer> maxUnknowns,
            Optional<Double> grading) {
        public boolean isFixed() {
            return size.isPresent() || elements.isPresent();
        }
    }

    static boolean isGmsh(Path geometry) {
        return geometry.toString().toLowerCase(Locale.ROOT).endsWith(".msh");
    }

    /** Whether its geometry is a mesh, and no CAD file. */
    public boolean isGmsh() {
        return isGmsh(geometry);
    }

    public Place place() {
        return new Place(file.toString(), 0, "");
    }

    /** The same for all entries. */
    public SolidEntry.Shape shape() {
        return solids.get(0).shape();
    }

    /** By another method, without a second opinion of its own. */
    public SolidStudy by(SolidChoice other) {
        return new SolidStudy(
                file,
                geometry,
                units,
                geometryUnit,
                joinTolerance,
                solids,
                other,
                supports,
                loads,
                cases,
                mesh,
                accuracy,
                analysis,
                probes,
                false,
                text);
    }

    @Override
    public boolean refines() {
        return accuracy.share().isPresent();
    }

    @Override
    public List<Path> inputs() {
        return Stream.concat(Stream.of(file, geometry), cases.files()).toList();
    }
}
