package dev.weir.model.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Route;
import dev.weir.model.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads routes so that equal ones become one object. A large file names a few thousand links
 * millions of times, so names are looked up in the parser's buffer without making strings.
 */
final class RoutePool {
  private static final List<String> NAMES =
      IntStream.rangeClosed(1, Source.MAX_ROUTES).mapToObj(place -> "route " + place).toList();

  private final Map<Name, String> names = new HashMap<>();
  private final Map<List<String>, Route> routes = new HashMap<>();
  private final Name probe = new Name();
  private final List<String> links = new ArrayList<>();

  /** Reads the list of routes that the parser is on. */
  List<List<String>> readAll(JsonParser in, JsonFields fields) throws IOException {
    List<List<String>> all = new ArrayList<>();
    if (in.currentToken() != JsonToken.START_ARRAY) {
      fields.skip("routes must be a list of routes");
      return all;
    }
    for (int place = 0; in.nextToken() != JsonToken.END_ARRAY; place++) {
      if (place >= NAMES.size()) {
        fields.skip("routes has more than " + Source.MAX_ROUTES + " routes");
      } else {
        Route route = read(in, fields, NAMES.get(place));
        if (route != null) {
          all.add(route);
        }
      }
    }
    if (all.isEmpty()) {
      fields.note("routes is empty");
    }
    return all;
  }

  /** Reads the array that the parser is on. Returns null after noting a fault. */
  @Nullable Route read(JsonParser in, JsonFields fields, String what) throws IOException {
    if (in.currentToken() != JsonToken.START_ARRAY) {
      fields.skip(what + " must be a list of link ids");
      return null;
    }
    links.clear();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      if (in.currentToken() != JsonToken.VALUE_STRING) {
        fields.skip(what + " must hold link ids in quotes");
      } else if (links.size() <= Route.MAX_LINKS) {
        links.add(name(in));
      }
    }
    Route route = routes.get(links);
    if (route == null) {
      try {
        route = Route.of(links);
      } catch (InvalidInputException e) {
        fields.note(String.valueOf(e.getMessage()).replaceFirst("route", what));
        return null;
      }
      routes.put(route, route);
    }
    return route;
  }

  private String name(JsonParser in) throws IOException {
    String name =
        names.get(probe.set(in.getTextCharacters(), in.getTextOffset(), in.getTextLength()));
    if (name == null) {
      name = in.getText();
      names.put(new Name().set(name.toCharArray(), 0, name.length()), name);
    }
    return name;
  }

  /** A run of characters as a key. It is comparable, so that colliding names stay quick. */
  private static final class Name implements Comparable<Name> {
    private char[] chars = {};
    private int start;
    private int end;

    Name set(char[] buffer, int offset, int length) {
      chars = buffer;
      start = offset;
      end = offset + length;
      return this;
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int i = start; i < end; i++) {
        hash = 31 * hash + chars[i];
      }
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Name name
          && Arrays.equals(chars, start, end, name.chars, name.start, name.end);
    }

    @Override
    public int compareTo(Name other) {
      return Arrays.compare(chars, start, end, other.chars, other.start, other.end);
    }
  }
}
