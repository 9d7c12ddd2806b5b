package dev.weir.explain;

import dev.weir.model.LinkStatus;
import java.util.List;

/** Small pieces of English. */
public final class Phrases {
  private static final int LISTED = 3;

  private Phrases() {}

  /** Returns "a", "a and b", "a, b and c", or "a, b, c and 2 more". */
  public static String list(List<String> items, int most) {
    int size = items.size();
    if (size < 2) {
      return String.join("", items);
    }
    int head = Math.min(size - 1, most);
    String last = size - head == 1 ? items.get(head) : (size - head) + " more";
    return String.join(", ", items.subList(0, head)) + " and " + last;
  }

  static String names(List<LinkStatus> links) {
    return list(links.stream().map(LinkStatus::id).toList(), LISTED);
  }

  /** Returns "a is" or "a and b are". */
  static String are(List<LinkStatus> links) {
    return names(links) + (links.size() == 1 ? " is" : " are");
  }

  /** Returns "from 4 to 5 Gbit/s", with a unit that both amounts have said once. */
  public static String fromTo(String from, String to) {
    int space = from.indexOf(' ');
    boolean sameUnit = space > 0 && to.endsWith(from.substring(space));
    return "from " + (sameUnit ? from.substring(0, space) : from) + " to " + to;
  }

  /** Returns a percentage that shows as 0% or 100% only if it is that. */
  static String percent(double part) {
    if (part > Diagnosis.SAME && part < 0.005) {
      return "under 1%";
    }
    return part >= 0.995 && part < 1 - Diagnosis.SAME ? "over 99%" : Math.round(100 * part) + "%";
  }
}
