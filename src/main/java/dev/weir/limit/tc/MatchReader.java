package dev.weir.limit.tc;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.limit.linux.Prefix;
import dev.weir.limit.linux.RulesFile;
import dev.weir.limit.tc.Match.Ports;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.json.JsonFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code match} of a rule. */
final class MatchReader {
  private static final List<String> FIELDS =
      List.of("src", "dst", "protocol", "sport", "dport", "dscp", "vlan", "fragments");
  private static final Pattern RANGE = Pattern.compile("([0-9]{1,5})(?: ?- ?([0-9]{1,5}))?");
  private static final int LAST_PORT = 65_535;
  private static final int LAST_VLAN = 4094;
  private static final int LAST_DSCP = 63;
  private static final int EXPEDITED = 46;
  private static final int MOST_ITEMS = 1000;

  private final Map<String, List<String>> lists = new HashMap<>();

  private MatchReader() {}

  static Match read(JsonParser in) throws IOException {
    JsonFields fields = new JsonFields(in, "match", FIELDS);
    MatchReader given = new MatchReader();
    String protocol = null;
    boolean fragments = false;
    for (String field = fields.next(); field != null; field = fields.next()) {
      switch (field) {
        case "protocol" -> protocol = RulesFile.text(in, field);
        case "fragments" -> fragments = truth(in, field);
        default -> given.lists.put(field, oneOrSeveral(in, field));
      }
    }
    fields.end();
    return new Match(
        given.items("src", Prefix::parse),
        given.items("dst", Prefix::parse),
        protocol,
        given.items("sport", MatchReader::ports).stream().flatMap(List::stream).toList(),
        given.items("dport", MatchReader::ports).stream().flatMap(List::stream).toList(),
        given.items("dscp", MatchReader::dscp),
        given.items("vlan", MatchReader::vlan),
        fragments);
  }

  private static boolean truth(JsonParser in, String field) throws IOException {
    if (!in.currentToken().isBoolean()) {
      throw new InvalidInputException(field + " must be true or false");
    }
    return in.getBooleanValue();
  }

  private static List<String> oneOrSeveral(JsonParser in, String field) throws IOException {
    if (in.currentToken() != JsonToken.START_ARRAY) {
      return List.of(RulesFile.text(in, field));
    }
    List<String> items = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY && items.size() <= MOST_ITEMS) {
      items.add(RulesFile.text(in, field));
    }
    if (items.isEmpty() || items.size() > MOST_ITEMS) {
      throw new InvalidInputException(field + " must list from 1 to 1,000 items");
    }
    return items;
  }

  private <T> List<T> items(String field, BiFunction<String, String, T> parse) {
    return lists.getOrDefault(field, List.of()).stream()
        .map(text -> parse.apply(field, text))
        .distinct()
        .toList();
  }

  private static List<Ports> ports(String field, String text) {
    Matcher range = RANGE.matcher(text);
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (last > 0 && first <= last && last <= LAST_PORT) {
        return Ports.between(first, last);
      }
    }
    throw refusal(field, "from 1 to 65535, or a range such as \"5000-5100\"", text);
  }

  /** The names are those of RFC 2474, 2597 and 3246. */
  private static int dscp(String field, String text) {
    String name = text.toUpperCase(Locale.ROOT);
    if (name.equals("EF")) {
      return EXPEDITED;
    }
    if (name.matches("CS[0-7]|AF[1-4][1-3]")) {
      int dropPrecedence = name.length() > 3 ? name.charAt(3) - '0' : 0;
      return 8 * (name.charAt(2) - '0') + 2 * dropPrecedence;
    }
    if (name.matches("[0-9]{1,2}") && Integer.parseInt(name) <= LAST_DSCP) {
      return Integer.parseInt(name);
    }
    throw refusal(field, "from 0 to 63, or a name such as EF, AF41 or CS1", text);
  }

  private static int vlan(String field, String text) {
    if (text.matches("[1-9][0-9]{0,3}") && Integer.parseInt(text) <= LAST_VLAN) {
      return Integer.parseInt(text);
    }
    throw refusal(field, "from 1 to 4094", text);
  }

  private static InvalidInputException refusal(String field, String allowed, String text) {
    return new InvalidInputException(
        field + " must be " + allowed + ", but is " + Text.quote(text));
  }
}
