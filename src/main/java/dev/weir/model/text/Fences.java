package dev.weir.model.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Markdown fences that come along when a file is copied from a page or a chat. */
public final class Fences {
  private static final Pattern OPENING = Pattern.compile("\\s*+(`{3,}+|~{3,}+)[ \\w.-]*+(?=\\R)");
  private static final Pattern CLOSING = Pattern.compile("\\h*+(`{3,}+|~{3,}+)\\s*+");

  private Fences() {}

  /** Returns the text without a fence on its first or last line. Other lines keep their numbers. */
  public static String strip(String text) {
    int end = text.length();
    while (end > 0 && Words.isBlank(text.charAt(end - 1))) {
      end--;
    }
    int last = Math.max(text.lastIndexOf('\n', end - 1), text.lastIndexOf('\r', end - 1)) + 1;
    String body =
        CLOSING.matcher(text).region(last, text.length()).matches()
            ? text.substring(0, last)
            : text;
    Matcher fence = OPENING.matcher(body);
    return fence.lookingAt()
        ? body.substring(0, fence.start(1)) + body.substring(fence.end())
        : body;
  }

  /** Whether the line is a closing fence. */
  public static boolean closes(String line) {
    return CLOSING.matcher(line).matches();
  }
}
