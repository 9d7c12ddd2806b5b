package dev.weir.format.bulk;

import static dev.weir.format.bulk.SourceScanner.notPlain;
import static dev.weir.format.bulk.SourceScanner.pastSpace;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.model.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Knows routes by their text, so that each is parsed once, and its sources share one object. */
final class RouteTexts {
  private final Map<Text, List<List<String>>> routes = new ConcurrentHashMap<>(1 << 16);
  private final Map<Text, String> names = new ConcurrentHashMap<>(1 << 12);

  /** Returns the routes that a text lists, or the one that it is. */
  List<List<String>> get(Text text) {
    List<List<String>> known = routes.get(text);
    return known != null ? known : learn(text);
  }

  private List<List<String>> learn(Text text) {
    List<List<String>> all = new ArrayList<>(1);
    byte[] bytes = text.bytes;
    int at = text.start;
    if (text.nested) {
      do {
        at = pastSpace(bytes, readRoute(bytes, pastSpace(bytes, at + 1), all) + 1);
      } while (bytes[at] == ',');
    } else {
      at = readRoute(bytes, at, all);
    }
    if (at != text.end - 1) {
      throw notPlain();
    }
    List<List<String>> parsed = List.copyOf(all);
    routes.put(text.kept(), parsed);
    return parsed;
  }

  /** Returns the place of the closing bracket. */
  private int readRoute(byte[] bytes, int opening, List<List<String>> all) {
    if (bytes[opening] != '[') {
      throw notPlain();
    }
    List<String> links = new ArrayList<>(16);
    int at = opening;
    do {
      int quote = pastSpace(bytes, at + 1);
      int end = SourceScanner.endOfString(bytes, quote);
      links.add(name(bytes, quote + 1, end));
      at = pastSpace(bytes, end + 1);
    } while (bytes[at] == ',');
    if (bytes[at] != ']') {
      throw notPlain();
    }
    all.add(Route.of(links));
    return at;
  }

  private String name(byte[] bytes, int start, int end) {
    int hash = 0;
    for (int at = start; at < end; at++) {
      hash = 31 * hash + bytes[at];
    }
    Text text = new Text(bytes, start, end, hash, false);
    String name = names.get(text);
    if (name == null) {
      name = new String(bytes, start, end - start, ISO_8859_1);
      names.put(text.kept(), name);
    }
    return name;
  }

  /** A run of bytes as a key. It is comparable, so that colliding texts stay quick. */
  static final class Text implements Comparable<Text> {
    private final byte[] bytes;
    private final int start;
    private final int end;
    private final int hash;
    private final boolean nested;

    private Text(byte[] bytes, int start, int end, int hash, boolean nested) {
      this.bytes = bytes;
      this.start = start;
      this.end = end;
      this.hash = hash;
      this.nested = nested;
    }

    /**
     * Takes a list up to its closing bracket. One inside an id misleads it, which parsing shows.
     */
    static Text at(byte[] bytes, int start, boolean nested) {
      if (bytes[start] != '[') {
        throw notPlain();
      }
      int hash = 0;
      int at = start;
      do {
        for (byte b = bytes[at]; b != ']'; b = bytes[++at]) {
          if (b == 0) {
            throw notPlain();
          }
          hash = 31 * hash + b;
        }
        at = nested ? pastSpace(bytes, at + 1) : at;
      } while (bytes[at] != ']');
      return new Text(bytes, start, at + 1, hash, nested);
    }

    int length() {
      return end - start;
    }

    private Text kept() {
      return new Text(Arrays.copyOfRange(bytes, start, end), 0, length(), hash, nested);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Text text
          && nested == text.nested
          && Arrays.equals(bytes, start, end, text.bytes, text.start, text.end);
    }

    @Override
    public int compareTo(Text other) {
      return Arrays.compare(bytes, start, end, other.bytes, other.start, other.end);
    }
  }
}
