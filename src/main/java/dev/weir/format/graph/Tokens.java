package dev.weir.format.graph;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import dev.weir.model.text.Words;

/** Splits GML or SNDlib text into words, brackets and quoted strings, past {@code #} comments. */
final class Tokens {
  private final String text;
  private final String brackets;
  private int position;
  private int line = 1;
  private int tokenLine = 1;

  Tokens(String text, String brackets) {
    this.text = text;
    this.brackets = brackets;
  }

  /** Returns the line of the last token. */
  int line() {
    return tokenLine;
  }

  boolean hasNext() {
    while (position < text.length()) {
      if (text.charAt(position) == '#') {
        restOfLine();
      } else if (Words.isBlank(text.charAt(position))) {
        advance();
      } else {
        return true;
      }
    }
    return false;
  }

  /** Takes the bracket if it comes next. */
  boolean accept(char bracket) {
    if (!hasNext() || text.charAt(position) != bracket) {
      return false;
    }
    tokenLine = line;
    position++;
    return true;
  }

  void expect(char bracket) {
    if (!accept(bracket)) {
      throw unexpected(
          Text.quote(String.valueOf(bracket)), next(Text.quote(String.valueOf(bracket))));
    }
  }

  /** Returns the next word, or string with its quotes. The argument says what it should be. */
  String word(String wanted) {
    String token = next(wanted);
    if (brackets.contains(token)) {
      throw unexpected(wanted, token);
    }
    return token;
  }

  String restOfLine() {
    int start = position;
    while (position < text.length()
        && text.charAt(position) != '\n'
        && text.charAt(position) != '\r') {
      position++;
    }
    return text.substring(start, position);
  }

  static InvalidInputException unexpected(String wanted, String found) {
    return new InvalidInputException("expected " + wanted + ", but found " + Text.quote(found));
  }

  private String next(String wanted) {
    if (!hasNext()) {
      throw new InvalidInputException("the file is cut short: it ends before " + wanted);
    }
    tokenLine = line;
    int start = position;
    char first = text.charAt(position++);
    if (first == '"') {
      int end = text.indexOf('"', position);
      if (end < 0) {
        throw new InvalidInputException("the file is cut short: a quote is never closed");
      }
      while (position <= end) {
        advance();
      }
    } else if (brackets.indexOf(first) < 0) {
      while (position < text.length()
          && !Words.isBlank(text.charAt(position))
          && brackets.indexOf(text.charAt(position)) < 0) {
        position++;
      }
    }
    return text.substring(start, position);
  }

  private void advance() {
    char c = text.charAt(position++);
    if (c == '\n' || (c == '\r' && !text.startsWith("\n", position))) {
      line++;
    }
  }
}
