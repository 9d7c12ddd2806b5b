package dev.weir.web.view;

import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.format.units.Amounts;
import dev.weir.format.units.RateUnit;
import dev.weir.model.GroupStatus;
import dev.weir.model.Link;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one unit in which a table shows its rates, so that its rows can be compared at a glance. */
public final class ColumnUnit {
  private static final int SAMPLES = 1_000;

  private static final List<String> MULTIPLES =
      List.of("", "thousands", "millions", "billions", "trillions");
  private static final MathContext DIGITS = new MathContext(5);

  private final DoubleUnaryOperator convert;
  private final String label;

  private ColumnUnit(@Nullable String unit, DoubleStream values) {
    double typical = Math.exp(values.filter(value -> value > 0).map(Math::log).average().orElse(0));
    RateUnit given = unit == null ? null : RateUnit.named(unit);
    if (given != null) {
      RateUnit shown = given.readable(typical);
      convert = rate -> given.convert(rate, shown);
      label = shown.label();
      return;
    }
    // Numbers of a few digits are best left as the file has them.
    int power = typical >= 1e-2 && typical < 1e5 ? 0 : (int) Math.floor(Math.log10(typical) / 3);
    String multiple =
        power >= 0 && power < MULTIPLES.size() ? MULTIPLES.get(power) : "× 1e" + 3 * power;
    convert = rate -> BigDecimal.valueOf(rate).scaleByPowerOfTen(-3 * power).doubleValue();
    label = unit == null ? multiple : (multiple + " " + unit).strip();
  }

  /** Chooses the unit that suits a typical demand, or rate where there is no demand. */
  public static ColumnUnit ofSources(Situation situation) {
    List<Flow> flows = situation.flows();
    return new ColumnUnit(
        situation.settings().unit(),
        IntStream.iterate(0, i -> i < flows.size(), i -> i + 1 + flows.size() / SAMPLES)
            .mapToObj(flows::get)
            .mapToDouble(
                flow -> flow.source().demand() > 0 ? flow.source().demand() : flow.rate()));
  }

  static ColumnUnit ofLinks(Situation situation) {
    return new ColumnUnit(
        situation.settings().unit(), situation.links().stream().mapToDouble(Link::capacity));
  }

  static ColumnUnit ofGroups(@Nullable String unit, List<GroupStatus> totals) {
    return new ColumnUnit(
        unit, totals.stream().mapToDouble(group -> Math.max(group.rate(), group.demand())));
  }

  /** Returns the unit for the heading; empty for plain numbers. */
  String label() {
    return label;
  }

  /** Returns a rate in the network's unit as a number in this one, without an exponent. */
  String cell(double rate) {
    double value = convert.applyAsDouble(rate);
    if (value > 0 && value < 1e-4) {
      return "<0.0001";
    }
    if (value >= 1e15) {
      return Amounts.number(value);
    }
    DecimalFormat plain =
        new DecimalFormat("#,##0.####", DecimalFormatSymbols.getInstance(Locale.ROOT));
    return plain.format(
        value < 1e5 ? new BigDecimal(value, DIGITS).doubleValue() : Math.rint(value));
  }
}
