package dev.weir.model.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Small operations on users' text that several readers need. */
public final class Words {
  private static final Pattern SPACES = Pattern.compile("\\s+");

  /** What R, pandas, databases and people write in a cell that has no value. */
  private static final Set<String> GAPS =
      Set.of("", "-", "na", "n/a", "nan", "<na>", "null", "none");

  private Words() {}

  /** Tells whether a cell that should hold a value says that it has none. */
  public static boolean isGap(String cell) {
    return cell.length() <= 4 && GAPS.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Strips white space, with the no-break and zero-width kinds that pasted text brings along. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  public static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff';
  }

  /** Returns what is left of a name without its case, its kinds of space and its Unicode form. */
  public static String folded(String name) {
    return SPACES
        .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
        .replaceAll(" ")
        .toLowerCase(Locale.ROOT);
  }

  /** Returns the line, from 1, that holds the position. Lines end in LF, CRLF or CR. */
  public static int lineAt(CharSequence text, int position) {
    int line = 1;
    for (int i = 0; i < position; i++) {
      char c = text.charAt(i);
      if (c == '\r' || (c == '\n' && (i == 0 || text.charAt(i - 1) != '\r'))) {
        line++;
      }
    }
    return line;
  }
}
