package org.knotwork.fem.form;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.fem.element.Element;

/**
 * The integral over a cell of {@code weights * test . matrix * other}. Its <em>coefficients</em> are the cell's unknowns of its
 * known fields: at arity 1 first those of the other operand, and then those of each weight.
 *
 * @param arity 2 if the other operand is the trial function, and 1 if it is a known field
 * @param matrix a constant, row by row, such as a conductivity; empty for the identity
 * @param weights the elements of scalar fields
 */
public record Form(Operand test, Operand other, int arity, List<Double> matrix, List<Element> weights) {
    public Form {
        matrix = List.copyOf(matrix);
        weights = List.copyOf(weights);
        if (matrix.isEmpty() ? test.width() != other.width() : matrix.size() != test.width() * other.width()) {
            throw new IllegalArgumentException(
                    "operands of " + test.width() + " and " + other.width() + " components need a matrix of that size");
        }
        if (arity < 1
                || arity > 2
                || other.element().shape() != test.element().shape()
                || weights.stream()
                        .anyMatch(weight -> weight.width() != 1
                                || weight.shape() != test.element().shape())) {
            throw new IllegalArgumentException("a form has one or two arguments and scalar weights, all on one shape");
        }
    }

    public static Form bilinear(Operand test, Operand trial) {
        return new Form(test, trial, 2, List.of(), List.of());
    }

    /** With a matrix between the two, row by row. */
    public static Form bilinear(Operand test, double[] matrix, Operand trial) {
        return new Form(test, trial, 2, DoubleStream.of(matrix).boxed().toList(), List.of());
    }

    /** An operand with itself. */
    public static Form square(Operand operand) {
        return bilinear(operand, operand);
    }

    public static Form mass(Element element) {
        return square(Operand.value(element));
    }

    public static Form linear(Operand test, Operand source) {
        return new Form(test, source, 1, List.of(), List.of());
    }

    /** Times one more scalar field. */
    public Form weighted(Element weight) {
        return new Form(
                test,
                other,
                arity,
                matrix,
                Stream.concat(weights.stream(), Stream.of(weight)).toList());
    }

    public int rows() {
        return test.element().size();
    }

    /** 1 at arity 1. */
    public int columns() {
        return arity == 1 ? 1 : other.element().size();
    }

    /** Whether the two operands may change places. */
    public boolean isSymmetric() {
        int width = test.width();
        return test.matches(other)
                && IntStream.range(0, matrix.size())
                        .allMatch(k -> matrix.get(k).equals(matrix.get(k % width * width + k / width)));
    }

    /** Of the integrand on an affine cell. */
    public int degree() {
        return test.degree()
                + other.degree()
                + weights.stream().mapToInt(Element::degree).sum();
    }
}
