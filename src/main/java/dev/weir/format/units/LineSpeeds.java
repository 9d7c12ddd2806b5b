package dev.weir.format.units;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Speeds as operators name them: 10GE, 100GBASE-LR4, OC-192, STM-16, T3 or 4x10G. */
public final class LineSpeeds {
  private static final int LONGEST = 200;
  private static final long OC_1 = 51_840_000;
  private static final Pattern BUNDLE =
      Pattern.compile("(?i)([1-9]\\d{0,3}) ?[x*\u00d7] ?([^x*\u00d7].*)");
  private static final Pattern ETHERNET =
      Pattern.compile(
          "(?i)(\\d[\\d.,]*)?[ -]?(?:gb?e|gig-?e?|g(?:b|bit|ig|igabit)?[ -]?eth(?:ernet)?|gbase(?:-?\\w+)?)");
  private static final Pattern MEGABIT_ETHERNET =
      Pattern.compile("(?i)(10{1,3}) ?(?:mbe|base(?:-?\\w+)?)");
  private static final Pattern OPTICAL =
      Pattern.compile("(?i)(oc|sts|stm)[ -]?(1|3|4|9|12|16|18|24|36|48|64|96|192|256|768)c?");

  /** One line by its names in SONET and SDH, as in OC-192/STM-64. */
  private static final Pattern TWO_NAMES =
      Pattern.compile("(?i)((?:oc|st[sm])[^/]*?) ?/ ?([^/]++)");

  private static final Map<String, Double> NAMED =
      Map.of(
          "t1",
          1.544e6,
          "ds1",
          1.544e6,
          "t3",
          44.736e6,
          "ds3",
          44.736e6,
          "e1",
          2.048e6,
          "e3",
          34.368e6,
          "fe",
          1e8,
          "fastethernet",
          1e8,
          "tengige",
          1e10,
          "hundredgige",
          1e11);

  /** A bound or a range is no speed. */
  private static final Pattern VAGUE =
      Pattern.compile(
          "(?i)(?<!-)>(?!-)|<(?!-)|[\u2264\u2265]|\\d ?(?:[-\u2013/]| to | or ) ?\\d+ ?[kmgt]|\\b(?:up to|less|more|under|over \\d|below|above)");

  /** In free text these are as likely to name an edge, a length or an element. */
  private static final Pattern DOUBTFUL = Pattern.compile("(?i:[te]\\d|fe|ge)|[\\d.]+ ?[kKmgtT]");

  /** 3G, 4G and 5G are generations of mobile networks, unless a unit or a bundle shows a speed. */
  private static final Pattern GENERATION =
      Pattern.compile(
          "(?i)(?<![\\d.,]|\\d ?[x*\u00d7] ?)[345] ?G(?![\\p{L}\\d]|[ -]?(?:eth|bit|bps))");

  /** Beside these words, so are the likes of 2G, 4.5G and Wi-Fi's 2.4G. */
  private static final Pattern RADIO =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:lte|nr|umts|hspa|gsm|gprs|cellular|mobile|wi-?fi|wlan)(?!\\p{L})");

  private static final Pattern BAND =
      Pattern.compile("(?i)(?<![\\d.,])[2-6](?:\\.\\d)? ?G(?![\\p{L}\\d])");

  private static final int MOST_WORDS = 4;

  private LineSpeeds() {}

  /** Returns the speed that the whole text names; null if it names none. */
  static @Nullable Rate named(String text, Notation notation) {
    if (text.length() > LONGEST) {
      return null;
    }
    Matcher bundle = BUNDLE.matcher(text);
    if (!bundle.matches()) {
      return single(text, notation);
    }
    Rate each = single(bundle.group(2), notation);
    return each == null
        ? null
        : new Rate(each.value() * Integer.parseInt(bundle.group(1)), each.unit());
  }

  private static @Nullable Rate single(String text, Notation notation) {
    Matcher name = ETHERNET.matcher(text);
    if (name.matches()) {
      return rate(name.group(1) == null ? 1 : notation.read(name.group(1)), RateUnit.GIGABIT);
    }
    if (name.usePattern(MEGABIT_ETHERNET).matches()) {
      return rate(Integer.parseInt(name.group(1)), RateUnit.MEGABIT);
    }
    if (name.usePattern(OPTICAL).matches()) {
      long level = Long.parseLong(name.group(2)) * (name.group(1).equalsIgnoreCase("stm") ? 3 : 1);
      return rate((double) (level * OC_1), RateUnit.BIT);
    }
    if (name.usePattern(TWO_NAMES).matches()) {
      Rate first = single(name.group(1), notation);
      return first != null && first.equals(single(name.group(2), notation)) ? first : null;
    }
    Double bits = NAMED.get(text.toLowerCase(Locale.ROOT).replaceAll("[ -]", ""));
    String digits = Rate.digits(text);
    return bits != null
        ? rate(bits, RateUnit.BIT)
        : rate(notation.read(digits), RateUnit.named(text.substring(digits.length()).strip()));
  }

  private static @Nullable Rate rate(double value, @Nullable RateUnit unit) {
    return value >= 0 && unit != null ? new Rate(value, unit) : null;
  }

  /**
   * Returns the speed in a label such as "Leased OC-48 (2.5 Gbps)": the first, if all that it names
   * agree to a tenth. Returns null if there is no such speed.
   */
  public static @Nullable Rate inLabel(String label) {
    if (label.length() > LONGEST || VAGUE.matcher(label).find()) {
      return null;
    }
    String speeds =
        (RADIO.matcher(label).find() ? BAND : GENERATION).matcher(label).replaceAll("-");
    List<String> words = List.of(speeds.split("(?:\\\\n|[\\s()\\[\\];:_]|,(?!\\d))+", -1));
    List<Rate> found = new ArrayList<>();
    int start = 0;
    while (start < words.size()) {
      int end = Math.min(words.size(), start + MOST_WORDS);
      Rate rate = inWords(words.subList(start, end));
      while (rate == null && end > start + 1) {
        rate = inWords(words.subList(start, --end));
      }
      if (rate != null) {
        found.add(rate);
      }
      start = end;
    }
    return found.isEmpty()
            || found.stream()
                .anyMatch(rate -> Math.abs(rate.in("bit/s") / found.get(0).in("bit/s") - 1) > 0.1)
        ? null
        : found.get(0);
  }

  private static @Nullable Rate inWords(List<String> words) {
    String phrase = String.join(" ", words).strip();
    return DOUBTFUL.matcher(phrase).matches() ? null : named(phrase, Notation.PLAIN);
  }
}
