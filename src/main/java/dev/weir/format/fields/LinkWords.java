package dev.weir.format.fields;

import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The words in which files give a link's state and direction. */
final class LinkWords {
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
  private static final Pattern DOWN =
      Pattern.compile(
          "(.*/)?(admin(istratively)?|link|lowerlayer|oper|shut)?down(/.*)?|(err)?disabled?|inactive|offline|failed|faulty|cut|shut|notconnect(ed)?|disconnected|notpresent|outofservice|oos|decommissioned");
  private static final Pattern UP =
      Pattern.compile("up(/up)?|ok|active|enabled?|online|connected|inservice|operational|live");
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

  static boolean namesState(String key) {
    return STATE.matcher(key).matches() || NEGATED_STATE.matcher(key).matches();
  }

  /** Returns whether the value of a state says that the link is down; null if it is not known. */
  static @Nullable Boolean isDown(String key, String value) {
    String word = Column.key(value);
    if (YES.contains(word) || NO.contains(word)) {
      return YES.contains(word) == NEGATED_STATE.matcher(key).matches();
    }
    if (DOWN.matcher(word).matches() || (word.equals("2") && SNMP_STATE.matcher(key).matches())) {
      return true;
    }
    return (word.isEmpty() || UP.matcher(word).matches()) ? false : null;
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
