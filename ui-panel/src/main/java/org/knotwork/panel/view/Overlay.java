package org.knotwork.panel.view;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.knotwork.api.Contour;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.kit.Theme;

/** What is drawn over a picture: signs, the axes, and the legend or the key. */
record Overlay(Graphics2D pen, Theme theme, int width, int height) {
    private static final double ARROW = 40;

    void glyphs(Picture picture) {
        Matrix4d onto = picture.onto();
        Matrix4d rotation = picture.camera().rotation();
        Map<List<Long>, Integer> labels = new HashMap<>();
        for (Scene.Glyph glyph : picture.scene().glyphs()) {
            Vector3d at = onto.transformPosition(new Vector3d(glyph.at()));
            Vector3d along = rotation.transformDirection(new Vector3d(glyph.direction()));
            pen.setColor(new Color(glyph.colour() | (picture.shows(at) ? 0xff : 0x55) << 24, true));
            at.div(picture.ratio());
            sign(glyph.sign(), at.x, at.y, along.x, -along.y);
            if (!glyph.label().isEmpty()) {
                int line = labels.merge(List.of(Math.round(at.x), Math.round(at.y)), 1, Integer::sum);
                pen.drawString(
                        glyph.label(),
                        (float) at.x + 9,
                        (float) at.y + 8 - line * pen.getFontMetrics().getHeight());
            }
        }
    }

    private void sign(Scene.Sign sign, double x, double y, double dx, double dy) {
        pen.setStroke(new BasicStroke(sign == Scene.Sign.NORMAL ? 1.2f : 2));
        switch (sign) {
            case CLAMP -> pen.fill(new Rectangle2D.Double(x - 4, y - 4, 8, 8));
            case PIN -> head(x, y, 0, -1, 11, 6);
            case DOT -> pen.fill(new Ellipse2D.Double(x - 5, y - 5, 10, 10));
            case RING -> pen.draw(new Ellipse2D.Double(x - 5, y - 5, 10, 10));
            case NORMAL -> arrow(x + 0.7 * ARROW * dx, y + 0.7 * ARROW * dy, 0.7 * dx, 0.7 * dy, 1);
            case ARROW -> arrow(x, y, dx, dy, 1);
            case DOUBLE_ARROW -> arrow(x, y, dx, dy, 2);
        }
    }

    /** With its tip at a place; a ring if it points along the view. */
    private void arrow(double x, double y, double dx, double dy, int heads) {
        double length = Math.hypot(dx, dy);
        if (length < 0.15) {
            pen.draw(new Ellipse2D.Double(x - 4, y - 4, 8, 8));
            return;
        }
        pen.draw(new Line2D.Double(x - ARROW * dx, y - ARROW * dy, x - 5 * dx / length, y - 5 * dy / length));
        for (int k = 0; k < heads; k++) {
            head(x - 7 * k * dx / length, y - 7 * k * dy / length, dx / length, dy / length, 10, 4);
        }
    }

    private void head(double x, double y, double dx, double dy, double length, double half) {
        Path2D path = new Path2D.Double();
        path.moveTo(x, y);
        path.lineTo(x - length * dx - half * dy, y - length * dy + half * dx);
        path.lineTo(x - length * dx + half * dy, y - length * dy - half * dx);
        pen.fill(path);
    }

    void axes(Camera camera) {
        int[] colours = {0xe0444e, 0x2fa043, 0x3b86e8};
        pen.setStroke(new BasicStroke(2));
        for (int k = 0; k < 3; k++) {
            Vector3d along = camera.rotation().getColumn(k, new Vector3d());
            pen.setColor(new Color(colours[k]));
            pen.draw(new Line2D.Double(50, height - 50, 50 + 30 * along.x, height - 50 - 30 * along.y));
            pen.drawString(
                    "xyz".substring(k, k + 1), (float) (46 + 40 * along.x), (float) (height - 46 - 40 * along.y));
        }
    }

    void legend(Contour contour) {
        int line = pen.getFontMetrics().getHeight();
        String title = contour.field() + (contour.unit().isEmpty() ? "" : ", " + contour.unit());
        int left = width
                - 14
                - Math.max(
                        pen.getFontMetrics().stringWidth(title),
                        24 + pen.getFontMetrics().stringWidth("-0.0008888"));
        int top = 2 * line + 8;
        int tall = Math.min(14 * line, height - 2 * top);
        for (int i = 0; i < tall; i++) {
            pen.setColor(new Color(Contour.colour(1 - (double) i / tall)));
            pen.fillRect(left, top + i, 16, 2);
        }
        pen.setColor(new Color(theme.ink()));
        pen.drawString(title, left, line + 6);
        for (int i = 0; i <= 4; i++) {
            pen.drawString(
                    Plain.number(contour.greatest() * (1 - i / 4.0) + contour.least() * i / 4, 4),
                    left + 22,
                    top + tall * i / 4 + line / 3);
        }
    }

    void key() {
        int line = pen.getFontMetrics().getHeight();
        List<String> names = List.of("joined edge", "partly joined", "free edge", "rod", "support", "load");
        int[] colours = {
            theme.ink(), theme.partlyJoined(), theme.freeEdge(), theme.curve(), theme.support(), theme.load()
        };
        int left = width - 36 - pen.getFontMetrics().stringWidth(names.get(1));
        for (int i = 0; i < names.size(); i++) {
            pen.setColor(new Color(colours[i]));
            pen.fillRect(left, (i + 1) * line + 1, 16, 3);
            pen.setColor(new Color(theme.ink()));
            pen.drawString(names.get(i), left + 22, (i + 1) * line + 7);
        }
    }

    void caption(String text, int row) {
        pen.setColor(new Color(theme.ink()));
        pen.drawString(text, 14, 6 + (row + 1) * pen.getFontMetrics().getHeight());
    }
}
