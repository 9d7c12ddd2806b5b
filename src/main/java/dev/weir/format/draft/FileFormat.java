package dev.weir.format.draft;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.model.json.Json;
import dev.weir.model.text.Words;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The formats that Weir reads, and how each is known by its first characters. */
public enum FileFormat {
  WEIR,
  NODE_LINK,
  /** GraphML or SNDlib's XML; the root element tells which. */
  XML,
  GML,
  DOT,
  SNDLIB,
  REPETITA,
  CSV;

  /** Whatever is nothing else is taken for a table, whose reader says so if it is not one. */
  public static FileFormat of(String head) throws IOException {
    String text = Words.trim(head);
    if (text.startsWith("{")) {
      return isNodeLink(text) ? NODE_LINK : WEIR;
    }
    // JSON below a comment goes to its reader too, which says that it may have none.
    if (finds("\\A\\[\\s*+[{\\]]", text)
        || finds("(?s)\\A(?>\\s++|//[^\\n\\r]*+|/\\*.*?\\*/)++\\{\\s*+\"", text)) {
      return WEIR;
    }
    // Other formats start with words in angle brackets, such as <NUMBER OF NODES>.
    if (text.startsWith("<")) {
      return finds("\\A<(?!(?i)html)\\w++( ++\\w++)++>", text) ? CSV : XML;
    }
    if (finds(
        "(?is)\\A(?>\\s++|(?://|#)[^\\n\\r]*+|/\\*.*?\\*/)*+(strict\\s++)?(di)?graph\\b\\s*+(\"[^\"]*+\"|[^\\s{\\[,;]++)?\\s*+\\{",
        text)) {
      return DOT;
    }
    if (finds("\\A\\?SNDlib|(?m)^[ \\t]*+(META|NODES|LINKS|DEMANDS)[ \\t]*+\\([ \\t]*+$", text)) {
      return SNDLIB;
    }
    if (finds("\\A(?>#.*+\\s++)*+(NODES|DEMANDS)[ \\t]++\\d++[ \\t]*+(\\R|\\z)", text)) {
      return REPETITA;
    }
    return finds("(?m)(^|\")[ \\t]*+graph\\s*+\\[", text) ? GML : CSV;
  }

  /** Whether people choose the ids, so that a repeat is a mistake and nodes need no list. */
  public boolean isTypedByHand() {
    return this == WEIR || this == CSV;
  }

  private static boolean finds(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).find();
  }

  /** Both kinds of JSON may have links and nodes, so the first link decides, if it is in sight. */
  private static boolean isNodeLink(String head) throws IOException {
    boolean likely = false;
    try (JsonParser in = Json.FACTORY.createParser(head)) {
      in.nextToken();
      for (String field = in.nextFieldName(); field != null; field = in.nextFieldName()) {
        boolean listed = field.equals("links") || field.equals("nodes") || field.equals("edges");
        likely |= List.of("directed", "multigraph", "graph", "edges").contains(field);
        if (field.equals("sources")) {
          return false;
        }
        if (in.nextToken() == JsonToken.START_ARRAY && listed) {
          if (in.nextToken() == JsonToken.START_OBJECT) {
            Set<String> names = fieldNames(in);
            if (!field.equals("nodes")) {
              boolean hasEnds = names.contains("source") || names.contains("target");
              return hasEnds ? !names.contains("from") : (likely && !names.contains("id"));
            }
            likely |= !names.equals(Set.of("id", "x", "y"));
          }
          for (; in.currentToken() != JsonToken.END_ARRAY; in.nextToken()) {
            in.skipChildren();
          }
        }
        in.skipChildren();
      }
      return likely;
    } catch (JsonProcessingException e) {
      // The head ends here, or the file is malformed, which its reader will report.
      return likely;
    }
  }

  private static Set<String> fieldNames(JsonParser in) throws IOException {
    Set<String> names = new HashSet<>();
    for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
      names.add(name);
      in.nextToken();
      in.skipChildren();
    }
    return names;
  }
}
