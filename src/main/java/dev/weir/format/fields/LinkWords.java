package dev.weir.format.fields;

import dev.weir.model.schema.Entries;
import dev.weir.model.text.Words;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words in which files give a link's state, risk groups and direction. */
public final class LinkWords {
  /** Which way an edge runs. */
  enum Direction {
    FORWARD,
    BACK,
    BOTH
  }

  private static final Pattern STATE =
      Pattern.compile(
          "(if|link|port|interface|line)?(oper|operational|admin|administrative)?(status|state)|(is|link)?(enabled?|active|up|inservice)");
  private static final Pattern NEGATED_STATE =
      Pattern.compile("(is|link|admin)?(disabled|down|shutdown|failed|inactive)");
  private static final Pattern SNMP_STATE = Pattern.compile(".*(oper|admin).*");

  /** The states of RFC 2863 in which no packets pass: all but up, 1, and unknown, 4. */
  private static final Pattern SNMP_DOWN = Pattern.compile("[23567](\\.0)?|testing|dormant");

  private static final Pattern DOWN =
      Pattern.compile(
          "(.*/)?(admin(istratively)?|link|lowerlayer|oper|shut)?down(/.*)?|(err)?disabled?|inactive|offline|failed|faulty|cut|shut|notconnect(ed)?|disconnected|notpresent|outofservice|oos|decommissioned");
  private static final Pattern UP =
      Pattern.compile("up(/up)?|ok|active|enabled?|online|connected|inservice|operational|live");
  private static final Pattern DRAINING = Pattern.compile("drain(ing|ed)?");
  private static final Pattern RISK_GROUPS =
      Pattern.compile("riskgroups|" + Entries.LINK.field("riskGroups").headings().aliases());
  private static final Pattern LIST = Pattern.compile("(?s)\\(.*\\)|\\[.*\\]");
  private static final Pattern SEPARATOR = Pattern.compile("[;|,\\n]");
  private static final Pattern QUOTED = Pattern.compile("^(['\"])(.*)\\1$");
  private static final Set<String> YES = Set.of("1", "1.0", "true", "yes", "y", "t", "on");
  private static final Set<String> NO = Set.of("0", "0.0", "false", "no", "n", "f", "off");
  private static final Set<String> TWO_WAY =
      Set.of("undirected", "bidirectional", "bidirected", "both", "mutual", "twoway", "duplex");
  private static final Set<String> ONE_WAY =
      Set.of("directed", "unidirectional", "oneway", "forward", "simplex");
  private static final Set<String> KINDS =
      Set.of("type", "edgetype", "linktype", "direction", "dir");
  private static final Pattern LABEL =
      Pattern.compile("(link|edge|x)?(label|type|note|description|media|technology)|linkspeed");

  private LinkWords() {}

  /** Returns what a cell such as {@code yes} or {@code FALSE} says; null if it is no such word. */
  public static @Nullable Boolean flag(String value) {
    String word = Column.key(value);
    return (YES.contains(word) || NO.contains(word)) ? YES.contains(word) : null;
  }

  static boolean namesState(String key) {
    return STATE.matcher(key).matches() || NEGATED_STATE.matcher(key).matches();
  }

  /** Returns whether the value of a state says that the link is down; null if it is not known. */
  static @Nullable Boolean isDown(String key, String value) {
    String word = Column.key(value);
    if (YES.contains(word) || NO.contains(word)) {
      return YES.contains(word) == NEGATED_STATE.matcher(key).matches();
    }
    if (DOWN.matcher(word).matches()
        || (SNMP_DOWN.matcher(word).matches() && SNMP_STATE.matcher(key).matches())) {
      return true;
    }
    return (Words.isGap(word) || isDraining(value) || UP.matcher(word).matches()) ? false : null;
  }

  static boolean isDraining(String value) {
    return DRAINING.matcher(Column.key(value)).matches();
  }

  static boolean namesRiskGroups(String key) {
    return RISK_GROUPS.matcher(key).matches();
  }

  /** Returns the names in a cell, which may have the brackets and quotes of a printed list. */
  static List<String> names(String value) {
    String bare = LIST.matcher(value).matches() ? value.substring(1, value.length() - 1) : value;
    return SEPARATOR
        .splitAsStream(bare)
        .map(name -> QUOTED.matcher(Words.trim(name)).replaceFirst("$2"))
        .filter(name -> !Words.isGap(name))
        .toList();
  }

  static boolean namesDirection(String key) {
    return KINDS.contains(key)
        || key.equals("directed")
        || key.equals("oneway")
        || (TWO_WAY.contains(key) && !key.equals("duplex"));
  }

  /** Returns null if the value gives no direction, as a type such as "fibre" does not. */
  static @Nullable Direction direction(String key, String value) {
    String word = Column.key(value);
    if (!KINDS.contains(key) && (YES.contains(word) || NO.contains(word))) {
      return YES.contains(word) == TWO_WAY.contains(key) ? Direction.BOTH : Direction.FORWARD;
    }
    // Graphviz draws an edge with no arrow, or with the arrow at its tail.
    if (TWO_WAY.contains(word) || (key.equals("dir") && word.equals("none"))) {
      return Direction.BOTH;
    }
    return key.equals("dir") && word.equals("back")
        ? Direction.BACK
        : ONE_WAY.contains(word) ? Direction.FORWARD : null;
  }

  static boolean namesLabel(String key) {
    return LABEL.matcher(key).matches();
  }
}
