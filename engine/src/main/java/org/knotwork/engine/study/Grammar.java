package org.knotwork.engine.study;

import static org.knotwork.engine.study.Form.FLAG;
import static org.knotwork.engine.study.Form.NOTHING;
import static org.knotwork.engine.study.Form.PERCENTAGE;
import static org.knotwork.engine.study.Form.SELECTION;
import static org.knotwork.engine.study.Form.TEXT;
import static org.knotwork.engine.study.Form.choice;
import static org.knotwork.engine.study.Form.either;
import static org.knotwork.engine.study.Form.exactly;
import static org.knotwork.engine.study.Form.group;
import static org.knotwork.engine.study.Form.list;
import static org.knotwork.engine.study.Form.may;
import static org.knotwork.engine.study.Form.must;
import static org.knotwork.engine.study.Form.vector;
import static org.knotwork.engine.study.Form.whole;
import static org.knotwork.engine.study.Form.words;

import java.util.List;
import org.knotwork.engine.study.Form.Field;
import org.knotwork.engine.study.Form.Group;
import org.knotwork.engine.study.Form.Measure;
import org.knotwork.engine.study.Form.Named;
import org.knotwork.engine.study.Form.Plain;

/** The keys that all kinds of study share. */
final class Grammar {
    static final int FORMAT = 1;
    static final int MOST_DEGREE = 8;
    static final int MOST_ELEMENTS = 1_000_000;
    static final int MOST_MODES = 1000;
    static final int MOST_LOAD_STEPS = 10_000;
    static final int MOST_TIME_STEPS = 1_000_000;
    static final int MOST_ID = 999_999_999;

    static final Form POINT = vector(Dimension.LENGTH);
    static final Form BOX = exactly(2, POINT);

    static final Group POSITION = group(
            may("x", Dimension.LENGTH, "What lies wholly in this plane"),
            may("y", Dimension.LENGTH, "What lies wholly in this plane"),
            may("z", Dimension.LENGTH, "What lies wholly in this plane"),
            may("near", POINT, "The one nearest to this point"),
            may("box", BOX, "What lies wholly between these two corners"));

    static final Field FACES = may("faces", SELECTION, "The faces that it is on");
    static final Field EDGES = may("edges", SELECTION, "The edges of faces that it is on");
    static final Field CURVES = may("curves", SELECTION, "The free curves that it is on");
    static final Group TARGET =
            group(FACES, EDGES, may("point", POINT, "It is at the nearest point of the model"), CURVES);

    static final Field HISTORY = may(
            "history",
            either(list(exactly(2, new Measure(Dimension.NUMBER))), TEXT),
            "Rows of a time and a factor, or the name of a CSV file with them");

    static final Group EXPECTATION = group(
            may("expect", either(new Measure(Dimension.NUMBER), NOTHING), "The value that makes the probe a test"),
            may(
                    "tolerance",
                    either(PERCENTAGE, new Measure(Dimension.NUMBER)),
                    "Of expect: a percentage or an absolute number; 1% by default"),
            may("recorded", FLAG, "Whether expect is an earlier result, and no independent reference"));

    static final Group HEAD = group(
            may("format", whole(1, FORMAT), "The version of the study's format"),
            may("geometry", TEXT, "The STEP or IGES file, relative to the study"),
            must(
                    "units",
                    choice(UnitSystem.values(), UnitSystem::keyword),
                    "Of all plain numbers and results. m: m kg s N Pa. mm: mm t s N MPa. in: in s lbf psi"),
            may("geometryUnit", TEXT, "The unit that the CAD file is really in, where it declares a wrong one"),
            may(
                    "accuracy",
                    either(PERCENTAGE, words("off"), FLAG),
                    "The estimated error to stay below, or off for no estimates"),
            may(
                    "sweep",
                    either(new Named(new Plain(List.of("array", "string", "number"))), NOTHING),
                    "For 'knotwork sweep': a list or a range of values under each key to vary"),
            may("$schema", TEXT, "For editors of JSON; it has no effect"));

    private Grammar() {}
}
