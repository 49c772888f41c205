package org.knotwork.engine.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.knotwork.engine.study.SolidAnalysis.Kind;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.dynamics.PortHamiltonianSolid.Scheme;
import org.knotwork.fem.enriched.EnrichedSolid;
import org.knotwork.fem.equilibrium.WeakSymmetrySolid;
import org.knotwork.fem.field.HeatFlow;
import org.knotwork.fem.rotation.RotationPressureSolid;
import org.knotwork.fem.slip.Options;
import org.knotwork.fem.symmetric.ArnoldWintherSolid;

/** Chooses the method of a study of solids from its materials and its analysis, or checks the one that it names. */
final class SolidChooser {
    /** Above this Poisson's ratio a material is nearly incompressible. */
    private static final double RUBBERY = 0.45;

    private final List<SolidEntry> solids;
    private final Kind kind;
    private final Keys mesh;
    private final Quantities quantities;
    private final SolidEntry.Shape shape;
    private final Keys keys;

    /** The entry that comes nearest to incompressible, with its ratio. A section in plane stress is free to thin, and has 0. */
    private final SolidEntry tightest;

    private final double ratio;

    SolidChooser(List<Keys> entries, List<SolidEntry> solids, Kind kind, Keys mesh, Quantities quantities) {
        this.solids = solids;
        this.kind = kind;
        this.mesh = mesh;
        this.quantities = quantities;
        shape = solids.get(0).shape();
        Map<String, Node> shared = new LinkedHashMap<>();
        for (Keys entry : entries) {
            for (String key : SolidGrammar.TUNING.keys()) {
                entry.optional(key).ifPresent(node -> {
                    if (!node.is(shared.computeIfAbsent(key, absent -> node).text("one word or number"))) {
                        throw node.refusal("all solids of a study share their " + key, "Give it in one entry only");
                    }
                });
            }
        }
        keys = new Keys(new Node.Mapping(entries.get(0).place(), shared), SolidGrammar.TUNING);
        tightest = solids.stream().max(Comparator.comparingDouble(this::ratio)).orElseThrow();
        ratio = ratio(tightest);
    }

    private double ratio(SolidEntry solid) {
        return kind.isMechanical() && shape != SolidEntry.Shape.PLANE_STRESS
                ? solid.material().elastic().poissonsRatio()
                : 0;
    }

    SolidChoice choice() {
        Map.Entry<SolidMethod, String> usual = usual();
        SolidMethod method = keys.optional("method")
                .map(node -> node.choice(SolidMethod.values()))
                .orElse(usual.getKey());
        check(method);
        Enum<?> variant = keys.optional("variant")
                .<Enum<?>>map(node -> node.choice(method.variants(kind).toArray(Enum<?>[]::new), Node::keyword))
                .orElse(method.usualVariant(kind));
        int degree = degree(method, variant, mesh.whole("degree"));
        Map<String, Object> tuning = tuning(method);
        return new SolidChoice(
                method,
                variant,
                degree,
                words(method, variant, degree)
                        + (keys.has("method") || usual.getValue().isEmpty()
                                ? ""
                                : " (chosen for " + usual.getValue() + ")"),
                tuning,
                Stream.concat(locking(method, variant, degree, tuning).stream(), unused(method))
                        .map(keys.place()::says)
                        .toList(),
                other(method, variant));
    }

    /** With the reason. */
    private Map.Entry<SolidMethod, String> usual() {
        return switch (kind) {
            case HEAT, CAVITY -> Map.entry(SolidMethod.WEAK_SYMMETRY, "");
            case DYNAMIC -> Map.entry(SolidMethod.PORT_HAMILTONIAN, "dynamics");
            case NONLINEAR ->
                solids.stream().anyMatch(solid -> solid.material().slip().isPresent())
                        ? Map.entry(SolidMethod.COSSERAT_PLASTICITY, "a material that slips")
                        : Map.entry(SolidMethod.COMPATIBLE_STRAIN, "finite strain");
            case STATIC, MODAL ->
                ratio == 0.5
                        ? Map.entry(SolidMethod.WEAK_SYMMETRY, "an incompressible material")
                        : ratio > RUBBERY
                                ? Map.entry(SolidMethod.ENRICHED_Q1, "a nearly incompressible material")
                                : Map.entry(SolidMethod.ROTATION_PRESSURE, "ordinary materials");
        };
    }

    private Optional<String> fault(SolidMethod method) {
        if (!method.does(kind)) {
            return Optional.of("cannot do " + kind.words());
        }
        if (!method.takes(shape)) {
            return Optional.of(
                    method == SolidMethod.ARNOLD_WINTHER
                            ? "is for plane sections only"
                            : shape.isPlane() ? "needs a volume" : "needs a volume that is swept from a CAD face");
        }
        if (ratio == 0.5 && !method.takesIncompressible()) {
            return Optional.of("cannot take the Poisson's ratio of 0.5 that "
                    + tightest.material().name() + " has");
        }
        return Optional.empty();
    }

    private void check(SolidMethod method) {
        fault(method).ifPresent(cause -> {
            List<String> able = Stream.of(SolidMethod.values())
                    .filter(other -> fault(other).isEmpty() && other != SolidMethod.COSSERAT_PLASTICITY)
                    .map(SolidMethod::word)
                    .toList();
            throw keys.optional("method")
                    .map(Node::place)
                    .orElse(keys.place())
                    .refusal(
                            method.word() + " " + cause,
                            !able.isEmpty()
                                    ? "Use " + Words.list(able, "or")
                                    : shape.isPlane()
                                            ? "Extrude the faces; for plane strain, fix 'faces: [start, end]' along the normal"
                                            : "Give the material some compressibility, such as 'nu: 0.499'");
        });
        for (SolidEntry solid : solids) {
            if (method == SolidMethod.COSSERAT_PLASTICITY) {
                solid.material()
                        .require(
                                "slip",
                                method.word(),
                                "{direction: [1, 0, 0], normal: [0, 1, 0], coupleModulus: 2e4, curvatureModulus: 100}");
            }
        }
        if (method == SolidMethod.COSSERAT_PLASTICITY && solids.size() > 1) {
            throw solids.get(1).place().refusal(method.word() + " takes one volume", "Keep one entry");
        }
    }

    private int degree(SolidMethod method, Enum<?> variant, Optional<Integer> asked) {
        boolean plane = shape.isPlane();
        // The usual degree, the least and the most.
        List<Integer> range =
                switch (method) {
                    case ENRICHED_Q1 -> List.of(1, 1, 1);
                    case ROTATION_PRESSURE ->
                        variant == RotationPressureSolid.Variant.FINITE_VOLUME
                                ? List.of(1, 1, 1)
                                : List.of(plane ? 3 : 2, 1, 3);
                    case WEAK_SYMMETRY -> {
                        int most = variant instanceof HeatFlow.Scheme scheme
                                ? scheme.highestDegree(plane ? 2 : 3)
                                : variant == WeakSymmetrySolid.Variant.BDM || kind == Kind.CAVITY
                                        ? (plane ? (kind == Kind.CAVITY ? 6 : 7) : 4)
                                        : 1;
                        yield List.of(Math.min(most, plane || kind == Kind.HEAT ? 3 : 2), 1, most);
                    }
                    case ARNOLD_WINTHER -> List.of(3, 3, 3);
                    case COMPATIBLE_STRAIN -> List.of(2, 2, 2);
                    case PORT_HAMILTONIAN -> Collections.nCopies(3, ((Scheme) variant).degree());
                    case COSSERAT_PLASTICITY -> List.of(2, 1, 5);
                };
        int degree = asked.orElse(range.get(0));
        if (degree < range.get(1) || degree > range.get(2)) {
            throw mesh.get("degree")
                    .refusal(
                            method.word() + " as " + Node.keyword(variant) + " has "
                                    + (range.get(1).equals(range.get(2))
                                            ? "only degree " + range.get(1)
                                            : "degrees " + range.get(1) + " to " + range.get(2)),
                            "Remove the key, or choose another 'variant'");
        }
        return degree;
    }

    private String words(SolidMethod method, Enum<?> variant, int degree) {
        boolean named =
                !kind.isMechanical() || method == SolidMethod.PORT_HAMILTONIAN || variant != method.usualVariant(kind);
        boolean graded = method == SolidMethod.ROTATION_PRESSURE
                || method == SolidMethod.WEAK_SYMMETRY
                || method == SolidMethod.COSSERAT_PLASTICITY;
        return (kind.isMechanical() ? method.word() : Node.keyword(kind))
                + (named ? " as " + Node.keyword(variant) : "")
                + (graded ? " of degree " + degree : "");
    }

    private Map<String, Object> tuning(SolidMethod method) {
        if (method != SolidMethod.COMPATIBLE_STRAIN) {
            keys.refuse("only compatible-strain has this key", "Remove it", "penalty", "cellPressure", "barrier");
        }
        if (method != SolidMethod.COSSERAT_PLASTICITY) {
            keys.refuse(
                    "only cosserat-plasticity has this key",
                    "Remove it",
                    "passes",
                    "memory",
                    "smoothing",
                    "preconditioner");
        }
        Map<String, Object> tuning = new HashMap<>();
        keys.optional("penalty").ifPresent(node -> tuning.put("penalty", quantities.positive(node, Dimension.NUMBER)));
        keys.optional("barrier")
                .ifPresent(node -> tuning.put("barrier", quantities.notNegative(node, Dimension.NUMBER)));
        keys.optional("cellPressure").ifPresent(node -> tuning.put("cellPressure", node.flag()));
        Stream.of("passes", "memory").forEach(key -> keys.whole(key).ifPresent(count -> tuning.put(key, count)));
        keys.optional("smoothing").ifPresent(node -> tuning.put("smoothing", node.choice(Options.Smoothing.values())));
        keys.optional("preconditioner")
                .ifPresent(node -> tuning.put("preconditioner", node.choice(Options.Preconditioner.values())));
        return tuning;
    }

    private Optional<String> locking(SolidMethod method, Enum<?> variant, int degree, Map<String, Object> tuning) {
        String locks = " locks at a Poisson's ratio of " + Words.number(ratio)
                + ": it is too stiff, and its stresses are poor. ";
        if (method == SolidMethod.ROTATION_PRESSURE && (degree == 1 || ratio > RUBBERY)) {
            return Optional.of(
                    ratio > RUBBERY
                            ? method.word() + " of degree " + degree
                                    + (degree == 1
                                            ? locks
                                            : " can lock at a Poisson's ratio of " + Words.number(ratio)
                                                    + ", and its stresses are poor there. ")
                                    + "Use enriched-q1 or weak-symmetry."
                            : method.word() + " of degree 1 can lock, and is too stiff in bending. Use degree 2 or 3.");
        }
        if (variant instanceof ArnoldWintherSolid.Tractions && variant != ArnoldWintherSolid.Tractions.FULL) {
            return Optional.of(
                    words(method, variant, degree) + " converges slowly, and is only for comparison. Use full.");
        }
        if (variant instanceof Scheme scheme && scheme.hasHourglassModes()) {
            return Optional.of("the cells of " + scheme.word()
                    + " have shapes that cost no energy. Look at the result for zigzags, or use rm-q2q1.");
        }
        boolean stiff = variant == EnrichedSolid.Variant.PLAIN
                || (variant instanceof Scheme scheme && scheme.locks())
                || Objects.equals(tuning.get("cellPressure"), false)
                || method == SolidMethod.COSSERAT_PLASTICITY;
        return Optional.of(words(method, variant, degree)
                        + locks
                        + (method == SolidMethod.COSSERAT_PLASTICITY
                                ? "Raise 'mesh.degree'."
                                : "Use the method's defaults."))
                .filter(any -> stiff && ratio > RUBBERY);
    }

    private Stream<String> unused(SolidMethod method) {
        return solids.stream()
                .map(SolidEntry::material)
                .filter(material ->
                        material.slip().isPresent() && kind.isMechanical() && method != SolidMethod.COSSERAT_PLASTICITY)
                .map(material -> material.name()
                        + " stays elastic: only a nonlinear analysis by cosserat-plasticity lets it slip.");
    }

    /** One with other unknowns, and if it can be on other cells. */
    private Optional<SolidChoice> other(SolidMethod first, Enum<?> variant) {
        SolidMethod method = !kind.isMechanical()
                ? first
                : first == SolidMethod.ENRICHED_Q1 || ratio == 0.5 && first != SolidMethod.WEAK_SYMMETRY
                        ? SolidMethod.WEAK_SYMMETRY
                        : ratio == 0.5 ? SolidMethod.ARNOLD_WINTHER : SolidMethod.ENRICHED_Q1;
        Enum<?> own = kind == Kind.HEAT
                ? (variant == HeatFlow.Scheme.LAGRANGE ? HeatFlow.Scheme.RAVIART_THOMAS : HeatFlow.Scheme.LAGRANGE)
                : method.usualVariant(kind);
        int degree = degree(method, own, Optional.empty());
        return Optional.of(new SolidChoice(
                        method, own, degree, words(method, own, degree), Map.of(), List.of(), Optional.empty()))
                .filter(any -> kind != Kind.CAVITY && fault(method).isEmpty());
    }
}
