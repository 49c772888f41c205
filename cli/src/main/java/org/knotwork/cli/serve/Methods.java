package org.knotwork.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.knotwork.api.CadModel;
import org.knotwork.api.Draft;
import org.knotwork.api.Entity;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Preview;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.Shapes;
import org.knotwork.api.Starter;
import org.knotwork.api.State;
import org.knotwork.api.Study;

/** The methods, and the models and results that they keep until the host releases them. Safe for several threads. */
final class Methods {
    private static final int PROTOCOL = 1;
    private static final List<String> OF_STUDY = List.of("file", "study", "settings", "model");

    private final Knotwork knotwork;
    private final Map<Integer, Object> kept = new ConcurrentHashMap<>();
    private final AtomicInteger handles = new AtomicInteger();

    Methods(Knotwork knotwork) {
        this.knotwork = knotwork;
    }

    Object call(String method, JsonNode given, Progress progress) {
        return switch (method) {
            case "version" ->
                Map.of(
                        "protocol",
                        PROTOCOL,
                        "version",
                        Objects.requireNonNullElse(
                                Methods.class.getPackage().getImplementationVersion(), "unpackaged"));
            case "inspect" ->
                Replies.raw(knotwork.inspect(params(given, "file").path("file"), progress)
                        .toJson());
            case "init" -> {
                Params params = params(given, "file", "out");
                Starter starter = knotwork.init(params.path("file"), params.path("out"), progress);
                yield Map.of("text", starter.text(), "warnings", starter.warnings());
            }
            case "open" -> open(params(given, "file", "shapes"), progress);
            case "nearest" -> nearest(params(given, "model", "kind", "points"));
            case "preview" -> preview(ofStudy(given, "drawing"));
            case "check" -> Map.of("file", study(ofStudy(given)).file().toString());
            case "save" -> {
                Params params = ofStudy(given, "out");
                yield Map.of("text", draft(params).save(params.path("out")).text());
            }
            case "run" -> run(ofStudy(given, "out"), progress);
            case "drawing" -> {
                State state = state(params(given, "result", "state"));
                yield Map.of(
                        "drawing",
                        Replies.drawing(state.drawing()),
                        "displacements",
                        state.displacements(),
                        "magnification",
                        state.magnification());
            }
            case "contour" -> contour(params(given, "result", "state", "field"));
            case "at" -> {
                Params params = params(given, "result", "state", "point");
                yield state(params).at(params.point("point"));
            }
            case "write" -> {
                Params params = params(given, "result", "out");
                yield Replies.raw(kept(params, "result", Result.class)
                        .write(params.path("out"), progress)
                        .toJson());
            }
            case "release" -> kept.remove(params(given, "handle").integer("handle")) != null;
            default -> throw new Fault(Fault.NO_METHOD, "there is no method '" + method + "'");
        };
    }

    static Params params(JsonNode given, String... known) {
        return new Params(given, "params", known);
    }

    private static Params ofStudy(JsonNode given, String... more) {
        return params(given, Stream.concat(OF_STUDY.stream(), Stream.of(more)).toArray(String[]::new));
    }

    private int keep(Object value) {
        int handle = handles.incrementAndGet();
        kept.put(handle, value);
        return handle;
    }

    private <T> T kept(Params params, String key, Class<T> type) {
        Object value = kept.get(params.integer(key));
        if (!type.isInstance(value)) {
            throw params.wrong(key, "is the handle of no " + key + "; it may have been released");
        }
        return type.cast(value);
    }

    private Object open(Params params, Progress progress) {
        if (params.has("file") && params.has("shapes")) {
            throw params.wrong("shapes", "cannot stand beside a file");
        }
        CadModel model = knotwork.open(
                params.has("shapes") ? ShapesReader.read(params) : Shapes.of(params.path("file")), progress);
        return Map.of(
                "model",
                keep(model),
                "inspection",
                Replies.raw(model.inspection().toJson()));
    }

    private Object nearest(Params params) {
        CadModel model = kept(params, "model", CadModel.class);
        Entity.Kind kind = Stream.of(Entity.Kind.values())
                .filter(one -> one.name().equalsIgnoreCase(params.text("kind")))
                .findFirst()
                .orElseThrow(() -> params.wrong("kind", "must be face, edge or curve"));
        return params.points("points").stream()
                .map(point -> model.nearest(kind, point).map(Entity::id).orElse(0))
                .toList();
    }

    private Draft draft(Params params) {
        Draft draft = !params.has("study")
                ? knotwork.readDraft(params.path("file"))
                : knotwork.draft(
                        yaml(params.get(
                                "study",
                                study -> study.isTextual() || study.isObject(),
                                "an object, or YAML in a string")),
                        params.has("file") ? params.path("file") : Path.of("study.yaml"));
        for (Map.Entry<String, JsonNode> setting : params.has("settings")
                ? params.get("settings", JsonNode::isObject, "an object").properties()
                : Set.<Map.Entry<String, JsonNode>>of()) {
            draft = draft.with(setting.getKey(), setting.getValue().isNull() ? "" : yaml(setting.getValue()));
        }
        return draft;
    }

    private static String yaml(JsonNode value) {
        return value.isTextual() ? value.asText() : value.toString();
    }

    private Study study(Params params) {
        return params.has("model")
                ? draft(params).check(kept(params, "model", CadModel.class))
                : draft(params).check();
    }

    private Object preview(Params params) {
        Preview preview = kept(params, "model", CadModel.class).preview(draft(params));
        Map<String, Object> reply = new LinkedHashMap<>(Map.of(
                "scale",
                preview.scale(),
                "marks",
                preview.marks().stream().map(Replies::mark).toList()));
        if (params.flag("drawing")) {
            reply.put("drawing", Replies.drawing(preview.drawing()));
        }
        return reply;
    }

    private Object run(Params params, Progress progress) {
        if (params.has("out")) {
            return Map.of(
                    "summary",
                    Replies.raw(knotwork.run(study(params), params.path("out"), progress)
                            .toJson()));
        }
        Result result = knotwork.run(study(params), progress);
        return Replies.result(keep(result), result);
    }

    private State state(Params params) {
        Result result = kept(params, "result", Result.class);
        if (params.has("state")
                && (params.integer("state") < 0
                        || params.integer("state") >= result.states().size())) {
            throw params.wrong("state", "must be from 0 to " + (result.states().size() - 1));
        }
        return params.has("state") ? result.states().get(params.integer("state")) : result.mainState();
    }

    private Object contour(Params params) {
        State state = state(params);
        if (!state.fields().containsKey(params.text("field"))) {
            throw params.wrong("field", "must be one of " + state.fields().keySet());
        }
        return Replies.contour(state.contour(params.text("field")));
    }
}
