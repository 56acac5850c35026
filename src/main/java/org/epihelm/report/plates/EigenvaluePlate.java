package org.epihelm.report.plates;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.epihelm.Internal;
import org.epihelm.report.Chart;
import org.epihelm.report.ChartDrawing;
import org.epihelm.report.Clock;
import org.epihelm.report.Drawing;
import org.epihelm.report.Numbers;
import org.epihelm.report.Palette;
import org.epihelm.report.Plate;
import org.epihelm.report.Table;
import org.epihelm.report.Viewport;
import org.epihelm.report.chart.Pen;
import org.epihelm.report.chart.Ticks;

/** The eigenvalues of an equilibrium in the complex plane, with the unstable half shaded. */
@Internal
public record EigenvaluePlate(String title, List<Complex> values, Clock clock) implements Plate {
    /** Parts that differ by more than this get an axis that is logarithmic to both sides of zero. */
    private static final double WIDE = 30;

    private static final double ROOM_PER_TICK = 52;

    @Override
    public Drawing drawing(Angle angle) {
        Scale real = Scale.of(values.stream().mapToDouble(Complex::getReal).toArray());
        Scale imaginary =
                Scale.of(values.stream().mapToDouble(Complex::getImaginary).toArray());
        String label = "Real part (per " + clock.unit() + (real.unit > 0 ? ", log scale" : "") + ")";
        Chart frame = new Chart(
                title,
                title,
                "imaginary part",
                new Chart.Axis(label, real.low, real.high, null),
                Chart.Scale.LINEAR,
                List.of(),
                List.of());
        return (graphics, width, height, palette) -> {
            ChartDrawing axes = new ChartDrawing(
                    frame,
                    new Viewport(real.low, real.high, imaginary.low, imaginary.high, false),
                    real.ticks((width - 70) / ROOM_PER_TICK),
                    imaginary.ticks(Math.min(6, height / ROOM_PER_TICK)));
            axes.paint(graphics, width, height, palette);
            Rectangle2D plot = axes.plotArea();
            double zero = axes.locate(0, 0).getX();
            graphics.setColor(Palette.faint(palette.alarm));
            graphics.fill(new Rectangle2D.Double(zero, plot.getMinY(), plot.getMaxX() - zero, plot.getHeight()));
            Pen.write(
                    graphics,
                    "unstable",
                    Palette.FONT,
                    palette.alarm,
                    Math.min(zero + 4, width - 2 - Pen.width("unstable", Palette.FONT)),
                    plot.getMinY() + 13);
            for (Complex value : values) {
                Pen.dot(
                        graphics,
                        axes.locate(real.position(value.getReal()), imaginary.position(value.getImaginary())),
                        value.getReal() > 0 ? palette.alarm : palette.ink,
                        value.getReal() == 0 ? palette.paper : null);
            }
        };
    }

    @Override
    public Table table() {
        return new Table(
                List.of("real", "imaginary"),
                values.stream()
                        .map(value -> List.<Object>of(value.getReal(), value.getImaginary()))
                        .toList());
    }

    /** With a {@code unit} above zero, positions count the powers of ten by which a value exceeds it. */
    private record Scale(double unit, double low, double high) {
        static Scale of(double[] parts) {
            DoubleSummaryStatistics sizes =
                    Arrays.stream(parts).map(Math::abs).filter(size -> size > 0).summaryStatistics();
            double unit = sizes.getMax() > WIDE * sizes.getMin()
                    ? Math.pow(10, Math.floor(Math.log10(sizes.getMin())) - 1)
                    : 0;
            Scale bare = new Scale(unit, 0, 0);
            double low =
                    Math.min(0, Arrays.stream(parts).map(bare::position).min().orElse(0));
            double high =
                    Math.max(0, Arrays.stream(parts).map(bare::position).max().orElse(0));
            double margin = high > low ? (high - low) / 10 : 1;
            return new Scale(unit, low - margin, high > low ? Math.max(high + margin, 2 * margin) : margin);
        }

        double position(double value) {
            return unit == 0 || value == 0 ? value : Math.copySign(Math.log10(Math.abs(value) / unit), value);
        }

        List<Ticks.Tick> ticks(double most) {
            if (unit == 0) {
                return Ticks.linear(low, high, most);
            }
            int step = (int) Math.ceil((high - low) / Math.max(2, most));
            return IntStream.rangeClosed((int) Math.ceil(low), (int) Math.floor(high))
                    .filter(power -> power % step == 0)
                    .mapToObj(power -> new Ticks.Tick(
                            power, Numbers.brief(Math.signum(power) * unit * Math.pow(10, Math.abs(power)))))
                    .toList();
        }
    }
}
