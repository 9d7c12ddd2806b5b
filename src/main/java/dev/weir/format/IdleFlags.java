package dev.weir.format;

import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.draft.FileFormat;

/**
 * Notes the flags that have nothing to act on in these files, so that none is ignored in silence.
 */
final class IdleFlags {
  private IdleFlags() {}

  static void note(Draft links, Draft traffic, boolean lacksCapacity) {
    ImportOptions options = links.options;
    boolean noTable = links.format != FileFormat.CSV && traffic.format != FileFormat.CSV;
    boolean noDemands = traffic.demands.isEmpty() && traffic.grid.isEmpty();
    boolean noEnds =
        traffic.grid.isEmpty()
            && !options.has(ImportOptions.Rule.ALL_PAIRS)
            && traffic.demands.stream()
                .noneMatch(
                    demand ->
                        demand.way() instanceof Demand.Between
                            || demand.way() instanceof Demand.Along);
    note(
        links,
        options.defaultCapacity() != null && !lacksCapacity,
        "--default-capacity",
        "every link has a capacity");
    note(links, options.demandScale() != 1 && noDemands, "--demand-scale", "there are no demands");
    note(links, options.paths() != null && noEnds, "--paths", "no source leaves its routes open");
    boolean noPaths =
        (options.paths() == null || noEnds)
            && traffic.demands.stream()
                .noneMatch(demand -> demand.way() instanceof Demand.Cheapest);
    String reason = "no source has paths to find; --paths K gives them";
    note(links, options.maxStretch() != null && noPaths, "--max-stretch", reason);
    note(links, options.has(ImportOptions.Rule.DISJOINT) && noPaths, "--disjoint", reason);
    note(links, options.decimalMark() != null && noTable, "--decimal-mark", "no file is a table");
    note(
        links,
        options.has(ImportOptions.Rule.SKIP_COMMENTS) && noTable,
        "--skip-comments",
        "no file is a table");
    note(
        links,
        options.unit() != null
            && links.rates.isStated()
            && traffic.rates.isStated()
            && !lacksCapacity,
        "--unit",
        "the unit is stated already");
  }

  private static void note(Draft links, boolean idle, String flag, String reason) {
    if (idle) {
      links.note(flag + " has no effect: " + reason);
    }
  }
}
