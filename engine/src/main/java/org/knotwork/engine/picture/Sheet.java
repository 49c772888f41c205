package org.knotwork.engine.picture;

import java.util.List;
import org.knotwork.engine.picture.Lettering.Type;

/** What every picture has round its views: a title, a line of notes and the axes. */
final class Sheet {
    static final int MARGIN = 32;

    /** The height taken by the title and the line below it. */
    static final int HEAD = 92;

    /** The side of the square that the axes take. */
    static final int TRIAD = 120;

    private static final double ARM = 40;

    /** An axis shorter than this share on the canvas points at the eye, and is left out. */
    private static final double END_ON = 0.12;

    static final List<Integer> AXIS_COLOURS = List.of(0xc8372d, 0x2c8a3e, 0x2563c9);

    private Sheet() {}

    static void head(Canvas canvas, Lettering lettering, String title, String note) {
        double room = canvas.width() - 2 * MARGIN;
        lettering.write(canvas, lettering.fitted(title, Type.TITLE, room), Type.TITLE, MARGIN, 36, Colours.INK);
        lettering.write(canvas, lettering.fitted(note, Type.BODY, room), Type.BODY, MARGIN, 69, Colours.QUIET);
    }

    /** The square for the axes in the lower left corner of a view. */
    static Frame triadIn(Frame view) {
        return new Frame(view.left(), view.bottom() - TRIAD, TRIAD, TRIAD);
    }

    static void triad(Canvas canvas, Lettering lettering, Camera camera, Frame square) {
        double x = square.left() + square.width() / 2.0;
        double y = square.top() + square.height() / 2.0;
        for (int axis = 0; axis < 3; axis++) {
            double alongX = camera.right().get(axis);
            double alongY = -camera.up().get(axis);
            double length = Math.hypot(alongX, alongY);
            if (length < END_ON) {
                continue;
            }
            double tipX = x + ARM * alongX;
            double tipY = y + ARM * alongY;
            double unitX = alongX / length;
            double unitY = alongY / length;
            canvas.stroke(x, y, tipX, tipY, 2);
            for (double spread = -3; spread <= 3; spread += 1.5) {
                canvas.stroke(tipX, tipY, tipX - 8 * unitX - spread * unitY, tipY - 8 * unitY + spread * unitX, 1.5);
            }
            int colour = AXIS_COLOURS.get(axis);
            canvas.paint(colour);
            String name = "xyz".substring(axis, axis + 1);
            lettering.writeCentred(canvas, name, Type.BODY, tipX + 11 * unitX, tipY + 11 * unitY - 2, colour);
        }
        canvas.dot(x, y, 5).paint(Colours.QUIET);
    }
}
