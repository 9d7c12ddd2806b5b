package dev.weir.model.text;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the names that a mistyped one may stand for. */
public final class Spelling {
  private static final int SUGGESTIONS = 3;
  private static final int MOST_SLIPS = 3;

  private Spelling() {}

  /**
   * Returns up to three of the nearest names. One that holds the typed text counts as a slip away.
   */
  public static List<String> nearest(String typed, Stream<String> known) {
    String wanted = typed.toLowerCase(Locale.ROOT);
    int least = Math.min(MOST_SLIPS, 1 + wanted.length() / 5);
    List<String> nearest = new ArrayList<>();
    for (Iterator<String> names = known.iterator(); names.hasNext(); ) {
      String name = names.next();
      String lower = name.toLowerCase(Locale.ROOT);
      int slips =
          lower.equals(wanted) ? 0 : lower.contains(wanted) ? 1 : slips(wanted, lower, least);
      if (slips < least) {
        least = slips;
        nearest.clear();
      }
      if (slips == least && nearest.size() < SUGGESTIONS) {
        nearest.add(name);
      }
    }
    return nearest;
  }

  /** Returns the refusal of a name that no entry of this kind has, with those that are like it. */
  public static InvalidInputException unknown(String kind, String name, Stream<String> known) {
    String alike =
        nearest(name, known).stream().map(Text::quote).collect(Collectors.joining(" or "));
    String hint = alike.isEmpty() ? "" : "; did you mean " + alike + "?";
    return new InvalidInputException("there is no " + kind + " " + Text.quote(name) + hint);
  }

  /** Counts the letters to add, drop, change or swap, or returns more than {@code most}. */
  private static int slips(String one, String other, int most) {
    if (Math.abs(one.length() - other.length()) > most) {
      return most + 1;
    }
    int same = 0;
    int shorter = Math.min(one.length(), other.length());
    while (same < shorter && one.charAt(same) == other.charAt(same)) {
      same++;
    }
    if (same == shorter) {
      return Math.abs(one.length() - other.length());
    }
    if (most == 0) {
      return 1;
    }
    String left = one.substring(same + 1);
    String right = other.substring(same + 1);
    int rest = slips(left, right, most - 1);
    rest = Math.min(rest, slips(one.substring(same), right, most - 1));
    rest = Math.min(rest, slips(left, other.substring(same), most - 1));
    if (same + 1 < shorter
        && left.charAt(0) == other.charAt(same)
        && right.charAt(0) == one.charAt(same)) {
      rest = Math.min(rest, slips(left.substring(1), right.substring(1), most - 1));
    }
    return 1 + rest;
  }
}
