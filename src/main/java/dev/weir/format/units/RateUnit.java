package dev.weir.format.units;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The units of rate that Weir can convert. Prefixes are powers of 1,000, as on network links. */
public enum RateUnit {
  BIT("bit/s", 1),
  KILOBIT("kbit/s", 1e3),
  MEGABIT("Mbit/s", 1e6),
  GIGABIT("Gbit/s", 1e9),
  TERABIT("Tbit/s", 1e12),
  BYTE("B/s", 8),
  KILOBYTE("kB/s", 8e3),
  MEGABYTE("MB/s", 8e6),
  GIGABYTE("GB/s", 8e9),
  TERABYTE("TB/s", 8e12);

  private static final String PREFIXES = "kmgt";
  private static final List<RateUnit> ALL = List.of(values());
  private static final Set<String> BITS = Set.of("bit/s", "bits/s", "bit", "bps");
  private static final Set<String> BYTES = Set.of("byte/s", "bytes/s", "octet/s", "octets/s");

  /** The spellings of "/s". */
  public static final Pattern PER_SECOND =
      Pattern.compile("(?i)(?: ?/ ?|[ _]?per[ _]?)s(?:ec(?:ond)?)?$");

  private final String label;
  private final double bits;

  RateUnit(String label, double bits) {
    this.label = label;
    this.bits = bits;
  }

  /** Returns the unit that is spelled so, as in G, Mbps, kbit/s or MB/s; null if there is none. */
  public static @Nullable RateUnit named(String text) {
    int power = text.isEmpty() ? 0 : PREFIXES.indexOf(Character.toLowerCase(text.charAt(0))) + 1;
    String rest = PER_SECOND.matcher(power == 0 ? text : text.substring(1)).replaceFirst("/s");
    String lower = rest.toLowerCase(Locale.ROOT);
    // Only the case of the b tells bytes from bits.
    if (rest.equals("B/s") || rest.equals("Bps") || BYTES.contains(lower)) {
      return ALL.get(ALL.indexOf(BYTE) + power);
    }
    boolean bare = power > 0 && (rest.isEmpty() || rest.equals("b"));
    return bare || rest.equals("b/s") || BITS.contains(lower) ? ALL.get(power) : null;
  }

  /** Returns the unit that is spelled so, or refuses the spelling. */
  public static RateUnit parse(String text) {
    RateUnit unit = named(text);
    if (unit == null) {
      throw new InvalidInputException(
          "unknown unit " + Text.quote(text) + "; write one such as Mbit/s, Gbps or MB/s");
    }
    return unit;
  }

  public String label() {
    return label;
  }

  /** Converts in decimal, so that 1.1 Gbit/s is exactly 1100 Mbit/s. */
  public double convert(double value, RateUnit target) {
    if (target == this || !Double.isFinite(value)) {
      return value;
    }
    return BigDecimal.valueOf(value)
        .multiply(BigDecimal.valueOf(bits))
        .divide(BigDecimal.valueOf(target.bits), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** Returns the unit of the same kind, bits or bytes, that shows the value from 1 to 999.99. */
  public RateUnit readable(double value) {
    int first = compareTo(BYTE) < 0 ? 0 : ALL.indexOf(BYTE);
    int index = first;
    while (index < first + PREFIXES.length()
        && Math.abs(value) * bits / ALL.get(index).bits >= 999.995) {
      index++;
    }
    return ALL.get(index);
  }
}
