package dev.weir.model.json;

/** How a file writes rates. A topology record has plain numbers only. */
public interface RateSyntax {
  /** Returns the value of a number that has no unit after it. */
  double plain(double value);

  /** Returns the value of text such as "10G" or "40". */
  double ofText(String field, String text);
}
