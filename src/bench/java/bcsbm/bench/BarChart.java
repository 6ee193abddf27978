package bcsbm.bench;

import static bcsbm.bench.Table.format;

import java.util.List;
import org.apache.commons.text.StringEscapeUtils;

/** Grouped bars on a scale from 0 to 1, as SVG. The first series stands out and carries its values. */
final class BarChart {
    private static final List<String> COLOURS = List.of("#0b5cad", "#e69f00", "#f0cf85", "#8c8c8c", "#7fc4ad");
    private static final int WIDTH = 880;
    private static final int HEIGHT = 340;
    private static final int LEFT = 44;
    private static final int RIGHT = WIDTH - 16;
    private static final int BASE = HEIGHT - 34;
    private static final int SCALE = 236;

    /** A value for each group. */
    record Series(String name, List<Double> values) {}

    private BarChart() {}

    static String svg(String title, List<String> groups, List<Series> series) {
        StringBuilder svg = new StringBuilder(format(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"13\">\n",
                WIDTH, HEIGHT));
        svg.append(box(0, 0, WIDTH, HEIGHT, "#fff")).append(text(LEFT, 24, "start", title));
        for (int tick = 0; tick <= 5; tick++) {
            double y = BASE - SCALE * tick / 5.0;
            svg.append(box(LEFT, y, RIGHT - LEFT, 1, "#e4e4e4"))
                    .append(text(LEFT - 8, y + 5, "end", format("%.1f", tick / 5.0)));
        }
        double groupWidth = (double) (RIGHT - LEFT) / groups.size();
        double barWidth = groupWidth / (series.size() + 1.5);
        for (int group = 0; group < groups.size(); group++) {
            svg.append(text(LEFT + (group + 0.5) * groupWidth, BASE + 20, "middle", groups.get(group)));
        }
        double legend = LEFT;
        for (int s = 0; s < series.size(); s++) {
            String colour = COLOURS.get(s % COLOURS.size());
            String name = series.get(s).name();
            svg.append(box(legend, 39, 12, 12, colour)).append(text(legend + 17, 50, "start", name));
            legend += 40 + 7.2 * name.length();
            for (int group = 0; group < groups.size(); group++) {
                double value = series.get(s).values().get(group);
                double x = LEFT + group * groupWidth + (s + 0.75) * barWidth;
                svg.append(box(x, BASE - SCALE * value, barWidth - 1, SCALE * value, colour));
                if (s == 0) {
                    svg.append(text(x + barWidth / 2, BASE - SCALE * value - 5, "middle", format("%.2f", value)));
                }
            }
        }
        return svg.append("</svg>\n").toString();
    }

    private static String box(double x, double y, double width, double height, String colour) {
        return format(
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>\n",
                x, y, width, height, colour);
    }

    private static String text(double x, double y, String anchor, String text) {
        return format(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"#222\">%s</text>\n",
                x, y, anchor, StringEscapeUtils.escapeXml10(text));
    }
}
