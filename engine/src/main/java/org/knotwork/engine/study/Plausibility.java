package org.knotwork.engine.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.knotwork.engine.text.Words;

/** Warns of values that no real material has. They are mostly right ones in the wrong unit. */
public final class Plausibility {
    /** In SI units: four times diamond's modulus and osmium's density, and above diamond's speed of sound. */
    private static final double STIFFEST = 5e12;

    private static final double FASTEST = 25_000;
    private static final double DENSEST = 1e5;

    /** What is as dense as aluminium has a modulus of over half a gigapascal. */
    private static final double DENSE = 2600;

    private static final double SOFT = 5e8;
    private static final double EXPANSION = 2e-3;

    /** The factor by which a material may differ from what its name promises. */
    private static final double UNLIKE = 100;

    private record Given(Place place, String name, double modulus, double density, double expansion) {}

    private record Usual(String names, double modulus, double density) {}

    private static final List<Usual> USUAL = List.of(
            new Usual("steel|stahl|acier|iron|s235|s275|s355", 210e9, 7850),
            new Usual("alu|aluminium|aluminum", 70e9, 2700),
            new Usual("titanium", 110e9, 4500),
            new Usual("copper|brass|bronze", 110e9, 8700),
            new Usual("concrete|beton", 30e9, 2400));

    private Plausibility() {}

    public static List<String> of(StudyFile study) {
        return of(
                study.units(),
                Stream.concat(study.wallMaterials(), study.rods().stream().flatMap(rod -> rod.material().stream()))
                        .distinct()
                        .map(material -> new Given(
                                material.place(),
                                material.name(),
                                material.elasticity().constants().e1(),
                                material.density().orElse(0),
                                material.expansion()
                                        .map(alpha -> Math.max(Math.abs(alpha.x()), Math.abs(alpha.y())))
                                        .orElse(0.0)))
                        .toList(),
                study.loads().stream()
                        .flatMap(entry -> entry.load() instanceof Load.Gravity gravity
                                ? gravity(entry.place(), gravity.acceleration(), study.units())
                                : Stream.empty()));
    }

    public static List<String> of(SolidStudy study) {
        return of(
                study.units(),
                study.solids().stream()
                        .map(SolidEntry::material)
                        .filter(material -> material.rubber().isPresent())
                        .distinct()
                        .map(material -> new Given(
                                material.place(),
                                material.name(),
                                material.elastic().youngsModulus(),
                                material.elastic().density(),
                                Math.abs(material.elastic().expansion())))
                        .toList(),
                study.loads().stream()
                        .filter(load -> load.kind() == SolidAction.Kind.GRAVITY)
                        .flatMap(load -> gravity(load.place(), load.vector(), study.units())));
    }

    private static List<String> of(UnitSystem units, List<Given> materials, Stream<String> gravity) {
        Stream<String> doubts = materials.stream()
                .flatMap(material -> doubt(material, units).stream()
                        .map(doubt -> material.place.says(
                                doubt + ". Plain numbers are in " + units.name(Dimension.STRESS) + " and "
                                        + units.name(Dimension.DENSITY)
                                        + "; give each its unit, as in 'E: 210 GPa, density: 7850 kg/m3'.")));
        Stream<String> expansions = materials.stream()
                .filter(material -> material.expansion > EXPANSION)
                .map(material -> material.place.says("no solid expands by " + Words.number(material.expansion, 3)
                        + " for each kelvin. Check its exponent; steel has 1.2e-5."));
        return Stream.of(doubts, expansions, gravity)
                .flatMap(Function.identity())
                .toList();
    }

    private static Optional<String> doubt(Given material, UnitSystem units) {
        double modulus = material.modulus * units.inSi(Dimension.STRESS);
        double density = material.density * units.inSi(Dimension.DENSITY);
        String stiff = "a modulus of " + Words.number(modulus / 1e9, 3) + " GPa";
        String dense = "a density of " + Words.number(density, 3) + " kg/m3";
        for (Usual usual : USUAL) {
            if (material.name().matches("(?is)(.*[^a-z])?(" + usual.names + ")([^a-z].*)?")) {
                if (isUnlike(modulus, usual.modulus)) {
                    return Optional.of(stiff + " is far from the " + Words.number(usual.modulus / 1e9)
                            + " GPa that its name suggests");
                }
                if (density > 0 && isUnlike(density, usual.density)) {
                    return Optional.of(dense + " is far from the " + Words.number(usual.density)
                            + " kg/m3 that its name suggests");
                }
            }
        }
        if (modulus > STIFFEST || density > DENSEST) {
            return Optional.of("no material has " + (modulus > STIFFEST ? stiff : dense));
        }
        return density > 0 && (modulus / density > FASTEST * FASTEST || (density > DENSE && modulus < SOFT))
                ? Optional.of("no material has both " + stiff + " and " + dense)
                : Optional.empty();
    }

    private static boolean isUnlike(double value, double usual) {
        return Math.max(value / usual, usual / value) > UNLIKE;
    }

    /** The earth's in another system of units. */
    private static Stream<String> gravity(Place place, Vector3dc acceleration, UnitSystem units) {
        return Stream.of(UnitSystem.values())
                .filter(other -> other != units
                        && Math.abs(acceleration.length() * other.inSi(Dimension.ACCELERATION) / Unit.GRAVITY - 1)
                                < 0.005)
                .map(other -> place.says("this is the earth's gravity in " + other.name(Dimension.ACCELERATION)
                        + ", but plain numbers are in " + units.name(Dimension.ACCELERATION)
                        + ". Give it a unit, as in [0, 0, -1 g]."));
    }
}
