package dev.weir.model;

/**
 * The two nodes of a source whose routes Weir finds.
 *
 * @param from the label that links use for the node where it starts
 * @param to likewise, where it ends
 * @param paths how many of the cheapest loop-free paths it may use, from 1 to 16
 */
public record Ends(String from, String to, int paths) {
  public Ends {
    check("from", from);
    check("to", to);
    if (from.equals(to)) {
      throw new InvalidInputException("from and to are both " + Text.quote(from));
    }
    if (paths < 1 || paths > Source.MAX_ROUTES) {
      throw new InvalidInputException("paths must be from 1 to 16, but is " + paths);
    }
  }

  private static void check(String field, String node) {
    String problem = Checks.nameProblem(node);
    if (problem != null) {
      throw new InvalidInputException(field + " " + problem);
    }
  }
}
