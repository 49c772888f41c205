package org.knotwork.flow.bounds;

import java.util.List;
import java.util.stream.IntStream;
import org.knotwork.flow.body.Body;

/** One of the four sides of the fluid. A ring has only the two rows. */
public enum Border {
    FIRST_ROW,
    LAST_ROW,
    START,
    END;

    public boolean isRow() {
        return this == FIRST_ROW || this == LAST_ROW;
    }

    /** Of a side that is one. */
    public int row(Body body) {
        return this == FIRST_ROW ? 0 : body.layers();
    }

    /** The row and the function of each of its control points. */
    public List<int[]> functions(Body body) {
        return isRow()
                ? IntStream.range(0, body.row(row(body)).basis().size())
                        .mapToObj(i -> new int[] {row(body), i})
                        .toList()
                : IntStream.rangeClosed(0, body.layers())
                        .mapToObj(row -> new int[] {
                            row, this == START ? 0 : body.row(row).basis().size() - 1
                        })
                        .toList();
    }
}
