package org.knotwork.engine.study;

import java.util.List;
import java.util.Map;
import org.knotwork.engine.output.Json;

/** The grammar of a study as a JSON Schema of draft 7, which is what editors know best. */
public final class StudySchema {
    public static final String FILE = "knotwork.schema.json";

    /** Tells this schema from another file of the same name. */
    public static final String TITLE = "Knotwork study";

    private static final String NUMBER = "^[-+\u2212\u2013]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+\u2212\u2013]?[0-9]+)?";

    private StudySchema() {}

    public static String text() {
        Json typed = new Json()
                .with("type", "object")
                .with("required", List.of("type"))
                .with("properties", Map.of("type", Map.of("const", "flow")));
        Map<String, List<String>> isSolid = Map.of("required", List.of("solids"));
        Json isOther = new Json()
                .with(
                        "anyOf",
                        List.of(
                                isSolid,
                                Map.of("required", List.of("fluid")),
                                new Json()
                                        .with("required", List.of("analysis"))
                                        .with("properties", Map.of("analysis", typed))));
        Form selection = Form.either(
                Form.words("all", "boundary"),
                Form.TEXT,
                Grammar.POSITION,
                new Form.Items(Form.SELECTION, 1, Integer.MAX_VALUE));
        return new Json()
                        .with("$schema", "http://json-schema.org/draft-07/schema#")
                        .with("title", TITLE)
                        .with("type", "object")
                        .with(
                                "properties",
                                new Json()
                                        .with("fluid", of(FlowGrammar.FLUID))
                                        .with("solids", of(SolidGrammar.STUDY.form("solids"))))
                        .with("if", isOther)
                        .with(
                                "then",
                                new Json()
                                        .with("if", isSolid)
                                        .with("then", of(SolidGrammar.STUDY))
                                        .with("else", of(FlowGrammar.STUDY)))
                        .with("else", of(StructureGrammar.STUDY))
                        .with("definitions", Map.of("selection", of(selection)))
                        .text()
                + "\n";
    }

    private static Json of(Form form) {
        Json json = new Json();
        if (form instanceof Form.Plain plain) {
            return json.with("type", plain.types());
        }
        if (form instanceof Form.Measure) {
            return json.with("type", List.of("number", "string")).with("pattern", NUMBER + "[^,]*$");
        }
        if (form instanceof Form.Percentage) {
            return json.with("type", "string").with("pattern", NUMBER + " *%$");
        }
        if (form instanceof Form.Whole whole) {
            return json.with("type", "integer").with("minimum", whole.least()).with("maximum", whole.most());
        }
        if (form instanceof Form.Choice choice) {
            return json.with("enum", choice.words());
        }
        if (form instanceof Form.Items items) {
            json.with("type", "array").with("items", of(items.item())).with("minItems", items.least());
            return items.most() < Integer.MAX_VALUE ? json.with("maxItems", items.most()) : json;
        }
        if (form instanceof Form.Either either) {
            return json.with(
                    "anyOf", either.forms().stream().map(StudySchema::of).toList());
        }
        if (form instanceof Form.Named named) {
            return json.with("type", "object").with("additionalProperties", of(named.value()));
        }
        if (form instanceof Form.Group group) {
            return of(group);
        }
        // A reference would hide a description beside it.
        return json.with("allOf", List.of(Map.of("$ref", "#/definitions/selection")));
    }

    private static Json of(Form.Group group) {
        Json properties = new Json();
        group.fields()
                .forEach(field -> properties.with(field.key(), of(field.form()).with("description", about(field))));
        return new Json()
                .with("type", "object")
                .with("properties", properties)
                .with(
                        "required",
                        group.fields().stream()
                                .filter(Form.Field::required)
                                .map(Form.Field::key)
                                .toList())
                .with("additionalProperties", false);
    }

    private static String about(Form.Field field) {
        Form form = field.form() instanceof Form.Items items ? items.item() : field.form();
        return field.about() + "."
                + (form instanceof Form.Measure measure && measure.dimension() != Dimension.NUMBER
                        ? (field.form() instanceof Form.Items ? " Each component is " : " It is ")
                                + measure.dimension().words + ", such as " + measure.dimension().example + "."
                        : "");
    }
}
