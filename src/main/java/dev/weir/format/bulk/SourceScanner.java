package dev.weir.format.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.weir.model.Source;

/**
 * Reads the plain sources of one block. It takes only strict JSON, and only values that lie well
 * within what {@link Source} allows.
 */
final class SourceScanner {
  static final int BLOCK_BYTES = 1 << 17;

  /** How far past its end a block may read, to finish its last source. */
  private static final int OVERLAP = 1 << 14;

  /** The numbers come first, in the order of {@link SourceRows}. */
  private static final byte[][] NAMES =
      quoted("demand weight maxRate priority demandWeight offset id route routes");

  private static final int ID = 6;
  private static final int ROUTE = 7;
  private static final int ROUTES = 8;

  /** A double holds every whole number of this many digits. */
  private static final int EXACT_DIGITS = 15;

  private static final int LONGEST_NUMBER = 40;
  private static final int LONGEST_ID = 200;
  private static final double LARGEST = 1e24;
  private static final int SHORTEST_SOURCE = "{'id':'a','route':['a']}".length();

  enum Ending {
    BLOCK_ENDED,
    LIST_CLOSED,
    GAVE_UP
  }

  /** The block. No token holds a zero, so one at its end stops every loop. */
  final byte[] bytes = new byte[BLOCK_BYTES + OVERLAP + 1];

  /** Where the block lies in its file. */
  long start;

  /** Where its first source begins. */
  int first;

  /** Where the next token begins; after a scan, the next source or the end of their list. */
  int at;

  Ending ending = Ending.GAVE_UP;

  private final SourceRows rows =
      new SourceRows(BLOCK_BYTES / SHORTEST_SOURCE + 1, bytes.length, bytes.length / 16);

  /** The two brackets of each route. Until routes are numbered, the rows hold their hashes. */
  private final int[] brackets = new int[2 * rows.routes.length];

  private int routeCount;

  /** For each field, the one that came after it last, since all sources tend to have one order. */
  private final int[] successors = new int[NAMES.length];

  private int lastField;

  private static byte[][] quoted(String names) {
    String[] each = names.split(" ", -1);
    byte[][] quoted = new byte[each.length][];
    for (int i = 0; i < each.length; i++) {
      quoted[i] = ('"' + each[i] + '"').getBytes(ISO_8859_1);
    }
    return quoted;
  }

  /** Reads the sources that begin within the block. */
  void scan() {
    rows.clear();
    routeCount = 0;
    at = 0;
    while (bytes[at] != '{' && bytes[at] != 0) {
      at++;
    }
    first = at;
    try {
      ending = Ending.BLOCK_ENDED;
      while (at < BLOCK_BYTES && ending == Ending.BLOCK_ENDED) {
        source();
      }
    } catch (NotPlain e) {
      ending = Ending.GAVE_UP;
    }
  }

  /** Numbers the routes of the last scan, and returns its sources. */
  SourceRows numbered(PackedRoutes known) {
    int[] routes = rows.routes;
    for (int i = 0; i < routeCount; i++) {
      routes[i] = known.number(bytes, brackets[2 * i], brackets[2 * i + 1], routes[i]);
    }
    return rows;
  }

  private void source() {
    int seen = 0;
    for (char before = '{'; seen == 0 || bytes[at] != '}'; before = ',') {
      pass(before);
      int field = field();
      NotPlain.unless((seen & (1 << field)) == 0);
      seen |= 1 << field;
      pass(':');
      value(field);
      at = pastSpace(bytes, at);
    }
    boolean listed = seen >> ID == 0b101;
    NotPlain.unless(listed || seen >> ID == 0b011);
    rows.listsRoutes[rows.size] = listed;
    rows.anyListsRoutes |= listed;
    rows.routeStarts[++rows.size] = routeCount;
    pass('}');
    if (bytes[at] == ']') {
      ending = Ending.LIST_CLOSED;
    } else {
      pass(',');
    }
  }

  private void value(int field) {
    if (field == ID) {
      int from = at + 1;
      at = endOfId(bytes, at) + 1;
      int end = rows.idStarts[rows.size];
      System.arraycopy(bytes, from, rows.ids, end, at - 1 - from);
      rows.idStarts[rows.size + 1] = end + at - 1 - from;
    } else if (field == ROUTE) {
      route();
    } else if (field == ROUTES) {
      int count = 0;
      do {
        pass(count++ == 0 ? '[' : ',');
        route();
        at = pastSpace(bytes, at);
      } while (bytes[at] != ']');
      NotPlain.unless(count <= Source.MAX_ROUTES);
      at++;
    } else {
      double value = number(field == SourceRows.PRIORITY);
      NotPlain.unless(field != SourceRows.PRIORITY || value <= Source.LAST_PRIORITY);
      NotPlain.unless(field != SourceRows.DEMAND_WEIGHT || value > 0);
      rows.column(field)[rows.size] = value;
    }
  }

  /** Passes to the first closing bracket. One inside an id misleads this, which parsing shows. */
  private void route() {
    byte[] text = bytes;
    NotPlain.unless(text[at] == '[' && routeCount < rows.routes.length);
    int hash = 0;
    int end = at;
    for (byte b = text[end]; b != ']' && b != 0; b = text[++end]) {
      hash = 31 * hash + b;
    }
    NotPlain.unless(text[end] == ']');
    brackets[2 * routeCount] = at;
    brackets[2 * routeCount + 1] = end;
    rows.routes[routeCount++] = hash;
    at = end + 1;
  }

  private int field() {
    int field = successors[lastField];
    for (int tried = 0; !passes(NAMES[field]); field = tried++) {
      NotPlain.unless(tried < NAMES.length);
    }
    successors[lastField] = field;
    lastField = field;
    return field;
  }

  private boolean passes(byte[] name) {
    int from = at;
    for (int i = 0; i < name.length; i++) {
      if (bytes[from + i] != name[i]) {
        return false;
      }
    }
    at = pastSpace(bytes, from + name.length);
    return true;
  }

  private double number(boolean whole) {
    int from = at;
    long value = digits();
    int length = at - from;
    NotPlain.unless(bytes[from] != '0' || length == 1);
    if (bytes[at] == '.') {
      at++;
      digits();
    }
    if (bytes[at] == 'e' || bytes[at] == 'E') {
      at += bytes[at + 1] == '+' || bytes[at + 1] == '-' ? 2 : 1;
      digits();
    }
    if (at - from == length && length <= EXACT_DIGITS) {
      return (double) value;
    }
    NotPlain.unless(!whole && at - from <= LONGEST_NUMBER);
    double parsed = NumberInput.parseDouble(new String(bytes, from, at - from, ISO_8859_1), true);
    NotPlain.unless(parsed == 0 || (parsed >= 1 / LARGEST && parsed <= LARGEST));
    return parsed;
  }

  private long digits() {
    int end = at;
    long value = 0;
    while (bytes[end] >= '0' && bytes[end] <= '9') {
      value = 10 * value + (bytes[end++] - '0');
    }
    NotPlain.unless(end > at);
    at = end;
    return value;
  }

  private void pass(char mark) {
    NotPlain.unless(bytes[at] == mark);
    at = pastSpace(bytes, at + 1);
  }

  static int pastSpace(byte[] bytes, int from) {
    return bytes[from] > ' ' ? from : pastSomeSpace(bytes, from);
  }

  private static int pastSomeSpace(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] == ' ' || bytes[at] == '\n' || bytes[at] == '\r' || bytes[at] == '\t') {
      at++;
    }
    return at;
  }

  /** Returns the closing quote of an id in printable ASCII without escapes. */
  static int endOfId(byte[] bytes, int opening) {
    NotPlain.unless(bytes[opening] == '"');
    int at = opening + 1;
    while (bytes[at] != '"' && bytes[at] >= ' ' && bytes[at] != '\\') {
      at++;
    }
    NotPlain.unless(bytes[at] == '"' && at > opening + 1 && at <= opening + LONGEST_ID);
    return at;
  }

  static int hash(byte[] bytes, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = 131 * hash + bytes[at];
    }
    return hash;
  }
}
