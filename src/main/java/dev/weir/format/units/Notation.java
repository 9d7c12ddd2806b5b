package dev.weir.format.units;

import dev.weir.model.InvalidInputException;
import dev.weir.model.Text;
import java.util.regex.Pattern;

/** A way to write numbers. None takes NaN, Infinity, hexadecimal or Java's type suffixes. */
public enum Notation {
  /** As programs write them: 1234.5. */
  PLAIN('.', ""),
  /** With a decimal point, and perhaps groups: 1,234.5. */
  POINT('.', ", '\u2019\u00a0\u202f\u2009"),
  /** With a decimal comma, and perhaps groups: 1.234,5. */
  COMMA(',', ". '\u2019\u00a0\u202f\u2009");

  private static final int LONGEST = 100;

  private final char mark;
  private final String separators;
  private final Pattern number;

  Notation(char mark, String separators) {
    this.mark = mark;
    this.separators = separators;
    String simple = "(?:\\d+(?:[M]\\d*)?|[M]\\d+)(?:[eE][+-]?\\d+)?";
    String grouped = "|[1-9]\\d{0,2}(?:[S]\\d{2,3})*[S]\\d{3}(?:[M]\\d*)?";
    String forms = simple + (separators.isEmpty() ? "" : grouped.replace("S", separators));
    this.number = Pattern.compile("[+-]?(?:" + forms.replace('M', mark) + ")");
  }

  /** Returns the number, or NaN if the text is not a finite one in this notation. */
  public double read(String text) {
    if (text.length() > LONGEST || !number.matcher(text).matches()) {
      return Double.NaN;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (separators.indexOf(c) < 0) {
        plain.append(c == mark ? '.' : c);
      }
    }
    double value = Double.parseDouble(plain.toString());
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Returns the number, or refuses it in the name of the field. */
  public double parse(String field, String text) {
    double value = read(text);
    if (Double.isNaN(value)) {
      throw new InvalidInputException(field + " must be a number, but is " + Text.quote(text));
    }
    return value;
  }
}
