package dev.weir.model;

import java.util.Locale;

/** Shows users' text in messages and tables without letting it act on a terminal. */
public final class Text {
  private static final int QUOTED_LENGTH = 60;

  private static final int LONGEST_CAUSE = 200;

  private Text() {}

  /** Returns a library's message, cut short if it quotes much of a file. */
  public static String brief(String cause) {
    return printable(
        cause.length() > LONGEST_CAUSE ? cause.substring(0, LONGEST_CAUSE) + "..." : cause);
  }

  /** Returns "1 link" or "1,200 links". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Returns the text with control and direction-changing characters spelled as escapes. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> {
              boolean reorders = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
              if (Character.isISOControl(c)
                  || reorders
                  || Character.getType(c) == Character.SURROGATE) {
                out.append(String.format("\\u%04x", c));
              } else {
                out.appendCodePoint(c);
              }
            });
    return out.toString();
  }

  /** Returns the text in quotes, cut short if it is long. */
  public static String quote(String text) {
    boolean cut = text.length() > QUOTED_LENGTH;
    return '"' + printable(cut ? text.substring(0, QUOTED_LENGTH) + "..." : text) + '"';
  }
}
