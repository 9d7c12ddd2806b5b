package dev.weir.format.draft;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out ids that differ from each other and fit the limit on length. */
public final class UniqueIds {
  /** Leaves room for a suffix within the 256 characters of an id. */
  private static final int LONGEST_STEM = 240;

  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> repeats = new HashMap<>();

  /** Takes exactly this id, and returns whether it was free. */
  public boolean claim(String id) {
    return taken.add(id);
  }

  /** Returns the id if it is free, and else the first free one of id#2, id#3 and so on. */
  String fresh(String wanted) {
    String stem =
        wanted.codePointCount(0, wanted.length()) > LONGEST_STEM
            ? wanted.substring(0, wanted.offsetByCodePoints(0, LONGEST_STEM))
            : wanted;
    String id = stem;
    while (!taken.add(id)) {
      id = stem + "#" + (repeats.merge(stem, 1, Integer::sum) + 1);
    }
    return id;
  }

  /** Returns a fresh id for something that runs between two nodes. */
  String between(String from, String to) {
    return fresh(from + "->" + to);
  }
}
