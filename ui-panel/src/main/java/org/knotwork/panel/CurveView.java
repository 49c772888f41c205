package org.knotwork.panel;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.List;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import org.knotwork.api.Column;
import org.knotwork.panel.kit.Plain;
import org.knotwork.panel.kit.Theme;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One column of a run's steps against the load factor or the time. */
final class CurveView extends JPanel {
    private static final long serialVersionUID = 1;

    private final JComboBox<String> choice = Plain.choices("curve", List.of());
    private transient List<Column> columns = List.of();

    CurveView() {
        super(new BorderLayout());
        JPanel side = new JPanel();
        side.add(choice);
        add(side, BorderLayout.LINE_START);
        add(new JPanel() {
            private static final long serialVersionUID = 1;

            @Override
            protected void paintComponent(Graphics graphics) {
                super.paintComponent(graphics);
                if (choice.getSelectedIndex() >= 0) {
                    Graphics2D pen = (Graphics2D) graphics.create();
                    chart().paint(pen, getWidth(), getHeight());
                    pen.dispose();
                }
            }
        });
        choice.addActionListener(event -> repaint());
    }

    /** The first probe comes first, after the five columns of a path or the four of a motion. */
    void show(List<Column> all) {
        columns = all;
        choice.setModel(new DefaultComboBoxModel<>(
                all.stream().skip(1).map(Column::name).toArray(String[]::new)));
        int own = isTimed() ? 4 : 5;
        choice.setSelectedIndex(all.isEmpty() ? -1 : all.size() > own ? own - 1 : 0);
    }

    private boolean isTimed() {
        return !columns.isEmpty() && columns.get(0).name().equals("time");
    }

    /** A load rises up the page, as engineers draw it. */
    private XYChart chart() {
        Column chosen = columns.get(choice.getSelectedIndex() + 1);
        Column along = isTimed() ? columns.get(0) : chosen;
        Column up = isTimed() ? chosen : columns.get(0);
        Theme theme = Theme.current();
        XYChart chart = new XYChart(1, 1);
        chart.setXAxisTitle(title(along));
        chart.setYAxisTitle(title(up));
        XYStyler style = chart.getStyler();
        style.setLegendVisible(false)
                .setChartBackgroundColor(getBackground())
                .setPlotBackgroundColor(new Color(theme.paper()))
                .setPlotBorderVisible(false)
                .setChartFontColor(new Color(theme.ink()))
                .setChartPadding(6);
        style.setPlotGridLinesColor(new Color(theme.quiet() | 0x50 << 24, true))
                .setAxisTickLabelsColor(new Color(theme.ink()))
                .setAxisTickMarksColor(new Color(theme.quiet()))
                .setAxisTitleFont(getFont())
                .setAxisTickLabelsFont(getFont())
                .setMarkerSize(5);
        style.setxAxisTickLabelsFormattingFunction(CurveView::tick)
                .setyAxisTickLabelsFormattingFunction(CurveView::tick);
        chart.addSeries("curve", along.values(), up.values())
                .setMarker(up.values().size() > 60 ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE)
                .setMarkerColor(new Color(theme.curve()))
                .setLineColor(new Color(theme.curve()));
        return chart;
    }

    private static String tick(double value) {
        return Plain.number(value, 4);
    }

    private static String title(Column column) {
        return column.name() + (column.unit().isEmpty() ? "" : ", " + column.unit());
    }
}
