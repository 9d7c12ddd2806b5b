package dev.weir.web.view;

import java.util.Comparator;
import java.util.function.Function;

/** How tables order names. */
public final class NameOrder {
  /** Ignores case, and takes digits as numbers, so that s2 comes before S10. */
  public static final Comparator<String> NATURAL =
      ((Comparator<String>) NameOrder::compare).thenComparing(Comparator.naturalOrder());

  private NameOrder() {}

  /** Puts the name that was searched for first, and next those that differ from it only in case. */
  public static <T> Comparator<T> exactFirst(String search, Function<T, String> name) {
    String wanted = search.strip();
    return Comparator.comparingInt(
        row -> {
          String own = name.apply(row);
          return own.equals(search) ? 0 : own.equalsIgnoreCase(wanted) ? 1 : 2;
        });
  }

  private static int compare(String one, String other) {
    for (int i = 0; i < Math.min(one.length(), other.length()); i++) {
      // Of two numbers without leading zeros the longer is larger, and else their digits decide.
      boolean startsNumbers = isDigit(one, i) && isDigit(other, i) && !isDigit(one, i - 1);
      int order = startsNumbers ? digitsFrom(one, i) - digitsFrom(other, i) : 0;
      if (order == 0) {
        order = Character.toLowerCase(one.charAt(i)) - Character.toLowerCase(other.charAt(i));
      }
      if (order != 0) {
        return order;
      }
    }
    return one.length() - other.length();
  }

  private static int digitsFrom(String text, int start) {
    int end = start;
    while (isDigit(text, end)) {
      end++;
    }
    return end - start;
  }

  private static boolean isDigit(String text, int at) {
    return at >= 0 && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}
