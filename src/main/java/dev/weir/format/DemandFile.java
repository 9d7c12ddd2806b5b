package dev.weir.format;

import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.draft.Purpose;
import dev.weir.format.draft.SourceFinder;
import dev.weir.format.units.RateUnit;
import dev.weir.model.DemandOverride;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a file of demands for the sources that a network has already. */
public final class DemandFile {
  private final Draft draft;
  private final SourceFinder finder;
  private final DoubleUnaryOperator conversion;
  private final Map<String, DemandOverride> demands = new LinkedHashMap<>();
  private int selfDemands;
  private int blank;
  private int skipped;

  private DemandFile(Draft draft, Network network) {
    this.draft = draft;
    finder = new SourceFinder(network);
    conversion = conversion(draft, network.settings().unit());
  }

  /**
   * Returns the demands in the network's unit. A row finds its source by id, or else by its ends.
   *
   * @throws InvalidInputException naming the place and the cause
   */
  public static List<DemandOverride> read(
      Path file, Network network, ImportOptions options, Consumer<String> notes)
      throws IOException {
    Draft draft = DraftReader.read(file, options, Purpose.demandsFor(network));
    UnknownNames.refuse(List.of(draft));
    if (!draft.grid.isEmpty()) {
      throw draft.refuse(
          draft.grid.get(0).line(),
          "a matrix with no names needs the order of the nodes in a network's file; name that file too, or give the matrix headings");
    }
    if (!draft.hasDemands) {
      throw draft.refuse(
          1, "the file has links but no demands" + Draft.columnHint(draft.headings, "demand"));
    }
    if (!draft.series.isEmpty()) {
      draft.note(NetworkFiles.tookFirst(draft, draft.series.size()));
    }
    List<DemandOverride> demands = new DemandFile(draft, network).match();
    draft.tellNotes(notes);
    return demands;
  }

  private static DoubleUnaryOperator conversion(Draft draft, @Nullable String unit) {
    RateUnit given = draft.rates.unit();
    RateUnit target = unit == null ? null : RateUnit.named(unit);
    if (given != null && target != null) {
      return rate -> given.convert(rate, target);
    }
    if (given != null && (unit != null || !draft.rates.explainsPlainNumbers())) {
      throw draft.refuse(
          1,
          unit == null
              ? "the demands have units and the topology has none; name the unit of its rates with --unit"
              : "the demands are in %s, which cannot be converted to the topology's %s"
                  .formatted(given.label(), Text.quote(unit)));
    }
    if (given != null) {
      draft.note("the topology has no unit, so its rates are taken to be in " + given.label());
    }
    return DoubleUnaryOperator.identity();
  }

  private List<DemandOverride> match() {
    for (Demand row : draft.demands) {
      try {
        take(row);
      } catch (InvalidInputException e) {
        throw e.at(draft.place(row.line()));
      }
    }
    note(selfDemands, "dropped %s", "self-demand");
    note(blank, "passed over %s with no demand", "row");
    note(skipped, "skipped %s with no source", "demand");
    if (draft.demands.stream().map(Demand::source).anyMatch(DemandFile::hasPolicy)) {
      draft.note("only the demands and their ttl are taken, and no weight, limit or priority");
    }
    if (draft.demands.isEmpty()) {
      draft.note("the file has no rows of demands");
    }
    return List.copyOf(demands.values());
  }

  private void take(Demand row) {
    Demand.Between ends = row.ends();
    Source given = row.source();
    String id = finder.find(row);
    if (id == null && ends != null && ends.from().equals(ends.to())) {
      selfDemands++;
    } else if (id == null) {
      // A matrix has a 0 for every pair without traffic, and such a pair needs no source.
      boolean needsNone = !row.named() && given.demand() == 0 && finder.knowsNodes(row);
      if (!needsNone && !draft.options.has(ImportOptions.Rule.SKIP_UNROUTABLE)) {
        throw finder.refuse(row);
      }
      skipped++;
    } else if (!row.statesAmount()) {
      blank++;
    } else {
      double demand = conversion.applyAsDouble(given.demand()) * draft.options.demandScale();
      if (demands.put(id, new DemandOverride(id, demand, given.ttl())) != null) {
        throw new InvalidInputException(
            "an earlier row has a demand for the source " + Text.quote(id) + " too");
      }
    }
  }

  private static boolean hasPolicy(Source source) {
    return !source
        .withRoute(Demand.UNROUTED)
        .withDemand(0)
        .withTtl(Source.NO_LEASE)
        .equals(Demand.blank(source.id()));
  }

  private void note(int count, String sentence, String noun) {
    if (count > 0) {
      draft.note(sentence.formatted(Text.count(count, noun)));
    }
  }
}
