package dev.weir.format.bulk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import java.util.ArrayList;
import java.util.List;

/** Reads plain sources from a block of bytes that ends with a zero. It takes only strict JSON. */
final class SourceScanner {
  private static final int ID = 0;
  private static final int ROUTE = 1;
  private static final int DEMAND = 2;
  private static final int WEIGHT = 3;
  private static final int ROUTES = 4;
  private static final int MAX_RATE = 5;
  private static final int PRIORITY = 6;
  private static final int DEMAND_WEIGHT = 7;
  private static final int OFFSET = 8;
  private static final byte[][] NAMES =
      quoted("id route demand weight routes maxRate priority demandWeight offset");

  /** A double holds every whole number of this many digits. */
  private static final int EXACT_DIGITS = 15;

  private static final int LONGEST_NUMBER = 40;

  enum Ending {
    BLOCK_ENDED,
    LIST_CLOSED,
    GAVE_UP
  }

  /**
   * The sources that begin in a block.
   *
   * @param from where the first begins
   * @param to where the one after the last begins, or the bracket that closes the list
   */
  record Run(List<Source> sources, int from, int to, Ending ending) {}

  private final byte[] bytes;
  private final RouteTexts routes;
  private final double[] numbers = new double[NAMES.length];
  private int at;

  SourceScanner(byte[] bytes, RouteTexts routes) {
    this.bytes = bytes;
    this.routes = routes;
  }

  private static byte[][] quoted(String names) {
    String[] each = names.split(" ", -1);
    byte[][] quoted = new byte[each.length][];
    for (int i = 0; i < each.length; i++) {
      quoted[i] = ('"' + each[i] + '"').getBytes(ISO_8859_1);
    }
    return quoted;
  }

  static InvalidInputException notPlain() {
    return new InvalidInputException("not a plain source");
  }

  /** Reads the sources that begin before the limit. */
  Run scan(int limit) {
    while (bytes[at] != '{' && bytes[at] != 0) {
      at++;
    }
    int from = at;
    List<Source> sources = new ArrayList<>();
    try {
      while (at < limit) {
        sources.add(source());
        at = pastSpace(bytes, at);
        if (bytes[at] == ']') {
          return new Run(sources, from, at, Ending.LIST_CLOSED);
        }
        pass(',');
      }
      return new Run(sources, from, at, Ending.BLOCK_ENDED);
    } catch (InvalidInputException e) {
      return new Run(List.of(), from, at, Ending.GAVE_UP);
    }
  }

  private Source source() {
    String id = "";
    List<List<String>> given = List.of();
    int seen = 0;
    for (char before = '{'; seen == 0 || bytes[at] != '}'; before = ',') {
      pass(before);
      int field = field();
      if ((seen & (1 << field)) != 0) {
        throw notPlain();
      }
      seen |= 1 << field;
      pass(':');
      if (field == ID) {
        int end = endOfString(bytes, at);
        id = new String(bytes, at + 1, end - at - 1, ISO_8859_1);
        at = end + 1;
      } else if (field == ROUTE || field == ROUTES) {
        RouteTexts.Text text = RouteTexts.Text.at(bytes, at, field == ROUTES);
        given = routes.get(text);
        at += text.length();
      } else {
        numbers[field] = number(field == PRIORITY);
      }
      at = pastSpace(bytes, at);
    }
    at++;
    boolean one = (seen & (1 << ROUTE)) != 0;
    if (one == ((seen & (1 << ROUTES)) != 0)) {
      throw notPlain();
    }
    return new Source(
        id,
        given.get(0),
        value(seen, DEMAND, 0),
        value(seen, DEMAND_WEIGHT, 1),
        value(seen, WEIGHT, 1),
        value(seen, OFFSET, 0),
        value(seen, MAX_RATE, Source.NO_CEILING),
        (int) value(seen, PRIORITY, 0),
        one ? List.of() : given,
        null,
        Source.NO_LEASE);
  }

  private double value(int seen, int field, double otherwise) {
    return (seen & (1 << field)) != 0 ? numbers[field] : otherwise;
  }

  private int field() {
    for (int field = 0; field < NAMES.length; field++) {
      byte[] name = NAMES[field];
      int same = 0;
      while (same < name.length && bytes[at + same] == name[same]) {
        same++;
      }
      if (same == name.length) {
        at = pastSpace(bytes, at + same);
        return field;
      }
    }
    throw notPlain();
  }

  private double number(boolean whole) {
    int start = at;
    long value = digits();
    int length = at - start;
    if (bytes[start] == '0' && length > 1) {
      throw notPlain();
    }
    if (bytes[at] == '.') {
      at++;
      digits();
    }
    if (bytes[at] == 'e' || bytes[at] == 'E') {
      at += bytes[at + 1] == '+' || bytes[at + 1] == '-' ? 2 : 1;
      digits();
    }
    if (at - start == length && length <= EXACT_DIGITS) {
      return (double) value;
    }
    if (whole || at - start > LONGEST_NUMBER) {
      throw notPlain();
    }
    double parsed = NumberInput.parseDouble(new String(bytes, start, at - start, ISO_8859_1), true);
    if (Double.isInfinite(parsed)) {
      throw notPlain();
    }
    return parsed;
  }

  private long digits() {
    int end = at;
    long value = 0;
    while (bytes[end] >= '0' && bytes[end] <= '9') {
      value = 10 * value + (bytes[end++] - '0');
    }
    if (end == at) {
      throw notPlain();
    }
    at = end;
    return value;
  }

  private void pass(char mark) {
    if (bytes[at] != mark) {
      throw notPlain();
    }
    at = pastSpace(bytes, at + 1);
  }

  static int pastSpace(byte[] bytes, int from) {
    int at = from;
    while (bytes[at] <= ' '
        && (bytes[at] == ' ' || bytes[at] == '\n' || bytes[at] == '\r' || bytes[at] == '\t')) {
      at++;
    }
    return at;
  }

  /** Returns the closing quote of a string of printable ASCII without escapes. */
  static int endOfString(byte[] bytes, int opening) {
    if (bytes[opening] != '"') {
      throw notPlain();
    }
    int at = opening + 1;
    for (byte b = bytes[at]; b != '"'; b = bytes[++at]) {
      if (b < ' ' || b == '\\') {
        throw notPlain();
      }
    }
    return at;
  }
}
