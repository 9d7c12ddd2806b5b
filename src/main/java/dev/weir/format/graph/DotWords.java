package dev.weir.format.graph;

import dev.weir.format.draft.Draft;
import dev.weir.model.InvalidInputException;
import dev.weir.model.text.Limits;
import dev.weir.model.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * DOT text in which a numbered stand-in takes the place of each name and value. JGraphT's parser
 * tells no lines, takes few escapes and only Latin letters, and drops a node from {@code a -> {b
 * c}} if it has met it before. Stand-ins cure all of these.
 */
final class DotWords {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)(?<comment>(?://|#)[^\\n\\r]*+|/\\*.*?\\*/)|\"(?<quoted>(?:[^\"\\\\]++|\\\\.)*+)\"|(?<bare>(?:-(?=[\\d.]))?[\\w.[^\\x00-\\xa0]]++)|[\\s\\h]++|->|--|.");
  private static final Pattern ASSIGNED = Pattern.compile("\\s*+=");
  private static final Pattern LINE_END = Pattern.compile("\\r\\n?|\\n");
  private static final Set<String> KEYWORDS =
      Set.of("strict", "graph", "digraph", "node", "edge", "subgraph");

  /** A name or value. Its number tells which of two came first. */
  record Word(String text, int line, int number) {}

  private final List<Word> words = new ArrayList<>();
  private final Map<String, String> attributeNames = new HashMap<>();
  private final StringBuilder plain = new StringBuilder();
  private final Set<String> keywords = new HashSet<>();
  private int line = 1;
  private int depth;
  private boolean closed;

  DotWords(String text, Draft draft) {
    Matcher token = TOKEN.matcher(text);
    int end = 0;
    while (token.region(end, text.length()).lookingAt()) {
      try {
        end = take(text, token);
      } catch (InvalidInputException e) {
        throw e.at(draft.place(line));
      }
      int lines = (int) LINE_END.matcher(text).region(token.start(), end).results().count();
      line += lines;
      plain.append("\n".repeat(lines));
    }
    if (!closed) {
      throw draft.refuse(line, "the file is cut short: the graph is never closed");
    }
  }

  /** Returns where the token ends. */
  private int take(String text, Matcher token) {
    String found = token.group();
    if (token.group("comment") != null || Words.trim(found).isEmpty()) {
      return token.end();
    } else if (closed && !found.equals(";")) {
      throw new InvalidInputException("more text follows the graph");
    } else if (found.equals("\"") || text.startsWith("/*", token.start())) {
      throw new InvalidInputException("the file is cut short: a quote or comment is never closed");
    }
    String keyword = found.toLowerCase(Locale.ROOT);
    int end = found.equals("<") ? endOfHtml(text, token.end()) : token.end();
    if (KEYWORDS.contains(keyword)) {
      keywords.add(keyword);
      plain.append(keyword);
    } else if (token.group("quoted") != null || token.group("bare") != null || found.equals("<")) {
      String value =
          found.equals("<")
              ? text.substring(token.start(), end)
              : token.group("bare") != null
                  ? found
                  : token.group("quoted").replaceAll("\\\\\\R", "").replace("\\\"", "\"");
      // An attribute's name keeps one stand-in, so that a later value replaces a default.
      boolean assigned = ASSIGNED.matcher(text).region(end, text.length()).lookingAt();
      plain.append(
          assigned ? attributeNames.computeIfAbsent(value, this::standIn) : standIn(value));
    } else {
      nest(found);
    }
    plain.append(' ');
    return end;
  }

  private void nest(String mark) {
    depth += mark.equals("{") ? 1 : mark.equals("}") ? -1 : 0;
    if (depth > Limits.DEPTH) {
      throw Limits.tooDeep();
    }
    plain.append(closed ? "" : mark);
    closed |= mark.equals("}") && depth == 0;
  }

  private static int endOfHtml(String text, int start) {
    int end = start;
    for (int open = 1; open > 0 && end < text.length(); end++) {
      open += text.charAt(end) == '<' ? 1 : text.charAt(end) == '>' ? -1 : 0;
    }
    return end;
  }

  private String standIn(String text) {
    words.add(new Word(text, line, words.size()));
    return "w" + (words.size() - 1);
  }

  String text() {
    return plain.toString();
  }

  boolean has(String keyword) {
    return keywords.contains(keyword);
  }

  Word word(String standIn) {
    return words.get(Integer.parseInt(standIn.substring(1)));
  }
}
