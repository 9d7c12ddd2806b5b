package dev.weir.model.json;

/** How a file writes rates. A topology record has plain numbers only. */
public interface RateSyntax {
  /** Returns the value of a number that has no unit after it. */
  double plain(double value);

  /** Returns the value of text such as "10G", or NaN if the text has no unit. */
  double withUnit(String field, String text);
}
