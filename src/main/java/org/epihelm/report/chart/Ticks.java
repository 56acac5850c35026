package org.epihelm.report.chart;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.epihelm.Internal;
import org.epihelm.report.Clock;
import org.epihelm.report.Numbers;

/** Chooses round values to mark on an axis, and writes them in the program's one number format. */
@Internal
public final class Ticks {
    private static final int[] DAY_STEPS = {1, 2, 7, 14};
    private static final int[] MONTH_STEPS = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1_200, 6_000};

    private static final double CLOSER = 1.3;

    public record Tick(double value, String label) {}

    private Ticks() {}

    public static List<Tick> linear(double from, double to, double most) {
        double rough = (to - from) / Math.max(2, most);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power
                * (rough <= power
                        ? 1
                        : rough <= 2 * power ? 2 : rough <= 2.5 * power ? 2.5 : rough <= 5 * power ? 5 : 10);
        List<Tick> ticks = new ArrayList<>();
        for (long i = (long) Math.ceil(from / step - 1e-9); i * step <= to + 1e-9 * step; i++) {
            ticks.add(new Tick(Math.max(from, Math.min(to, i * step)), Numbers.rounded(i * step, 7)));
        }
        return ticks;
    }

    /** The axis is in powers of ten. */
    public static List<Tick> powers(double from, double to, double most) {
        int step = (int) Math.ceil((to - from) / Math.max(2, most));
        List<Tick> ticks = new ArrayList<>();
        for (int power = step * (int) Math.ceil(from / step - 1e-9); power <= to + 1e-9; power += step) {
            ticks.add(new Tick(Math.max(from, Math.min(to, power)), Numbers.brief(Math.pow(10, power))));
        }
        return ticks;
    }

    /** One date alone gives no scale, so a narrow axis is then marked a little more closely. */
    public static List<Tick> dates(Clock clock, double from, double to, double most) {
        List<Tick> ticks = roundDates(clock, from, to, most);
        return ticks.size() > 1 ? ticks : roundDates(clock, from, to, CLOSER * Math.max(2, most));
    }

    private static List<Tick> roundDates(Clock clock, double from, double to, double most) {
        LocalDate origin = clock.date(0).orElseThrow();
        LocalDate first = clock.date(from).orElseThrow();
        double days = (to - from) * clock.daysPerUnit() / Math.max(2, most);
        for (int step : DAY_STEPS) {
            if (days <= step) {
                return dates(clock, origin, first, date -> date.plusDays(step), "d MMM", from, to);
            }
        }
        int months = MONTH_STEPS[MONTH_STEPS.length - 1];
        for (int i = MONTH_STEPS.length - 1; i >= 0 && days <= 30.5 * MONTH_STEPS[i]; i--) {
            months = MONTH_STEPS[i];
        }
        int step = months;
        String pattern = step >= 12 ? "yyyy" : (to - from) * clock.daysPerUnit() > 366 ? "MMM ’yy" : "d MMM";
        return dates(
                clock,
                origin,
                step >= 12 ? first.withDayOfYear(1) : first.withDayOfMonth(1),
                date -> date.plusMonths(step),
                pattern,
                from,
                to);
    }

    private static List<Tick> dates(
            Clock clock,
            LocalDate origin,
            LocalDate first,
            Function<LocalDate, LocalDate> next,
            String pattern,
            double from,
            double to) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        List<Tick> ticks = new ArrayList<>();
        for (LocalDate date = first; ; date = next.apply(date)) {
            double time = ChronoUnit.DAYS.between(origin, date) / clock.daysPerUnit();
            if (time > to) {
                return ticks;
            }
            if (time >= from) {
                ticks.add(new Tick(time, format.format(date)));
            }
        }
    }
}
