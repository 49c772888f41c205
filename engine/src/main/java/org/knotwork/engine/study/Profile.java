package org.knotwork.engine.study;

import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.function.Function;
import org.joml.Vector3dc;
import org.knotwork.engine.text.Words;

/** A factor on a load, as a formula of the undeformed position. Any thread may ask it. */
final class Profile implements ToDoubleFunction<Vector3dc> {
    private static final int LONGEST = 2000;
    private static final String MEND =
            "Write a formula of x, y and z, as in \"1 - (x/500)^2\" or \"cos(2*atan2(y, x))\"";

    private final Place place;
    private final Expression formula;

    Profile(Node node) {
        place = node.place();
        String written = node.text("a formula");
        String text = written.toLowerCase(Locale.ROOT).replace("**", "^");
        if (text.length() > LONGEST) {
            throw node.refusal("the formula has over " + LONGEST + " characters", "Split it among several loads");
        }
        try {
            formula = new ExpressionBuilder(text)
                    .variables("x", "y", "z")
                    .functions(pair("atan2", Math::atan2), pair("min", Math::min), pair("max", Math::max))
                    .implicitMultiplication(false)
                    .build();
        } catch (RuntimeException unreadable) {
            throw node.refusal("'" + written + "' cannot be read as a formula", MEND);
        }
        if (!formula.validate(false).isValid()) {
            throw node.refusal("'" + written + "' lacks an operator or a value", MEND);
        }
    }

    private static Function pair(String name, DoubleBinaryOperator operator) {
        return new Function(name, 2) {
            @Override
            public double apply(double... arguments) {
                return operator.applyAsDouble(arguments[0], arguments[1]);
            }
        };
    }

    @Override
    public synchronized double applyAsDouble(Vector3dc at) {
        double value;
        try {
            value = formula.setVariable("x", at.x())
                    .setVariable("y", at.y())
                    .setVariable("z", at.z())
                    .evaluate();
        } catch (ArithmeticException divided) {
            value = Double.NaN;
        } catch (RuntimeException unreadable) {
            throw place.refusal("the formula lacks an operator or a value", MEND);
        }
        if (!Double.isFinite(value)) {
            throw place.refusal(
                    "the formula has no value at " + Words.point(at, at.length()),
                    "Keep its roots, logarithms and divisors valid on the whole of the faces");
        }
        return value;
    }
}
