package dev.weir.format.draft;

import static java.util.Objects.requireNonNull;

import dev.weir.format.ImportOptions;
import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Source;
import dev.weir.model.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives the demands of one file their routes or ends and their ids, and so makes them sources. */
public final class DemandRouter {
  private final Topology topology;
  private final Draft draft;
  private final Function<String, @Nullable String> nodes;
  private final @Nullable Integer paths;
  private final GivenRoutes given;
  private final PairRoutes pairs;
  private final @Nullable Source[] routed;
  private final Map<String, List<Request>> requests = new LinkedHashMap<>();
  private final NavigableSet<Integer> unroutable = new TreeSet<>();
  private final NavigableSet<Integer> idle = new TreeSet<>();
  private int selfDemands;
  private int unusedPaths;
  private int waiting;

  private record Request(int index, String from, String to, @Nullable Integer paths) {}

  /** With {@code byKey}, the demands name nodes as the topology's edges do, and not by label. */
  public DemandRouter(Topology topology, Draft draft, boolean byKey) {
    this.topology = topology;
    this.draft = draft;
    this.nodes = byKey ? topology.nodes()::ofKey : NodeLookup.of(topology, draft);
    this.paths = draft.options.paths();
    this.given = new GivenRoutes(topology, nodes, draft.demands);
    this.pairs = new PairRoutes(topology, draft.options);
    this.routed = new Source[draft.demands.size()];
  }

  /** Returns the sources in the order of the file. The hint is added when a demand has no path. */
  public List<Source> route(String hint) {
    for (int i = 0; i < routed.length; i++) {
      try {
        routed[i] = place(i);
      } catch (InvalidInputException e) {
        throw draft.about(i, e);
      }
    }
    List<Request> byOrigin = requests.values().stream().flatMap(List::stream).toList();
    pairs.prepare(
        byOrigin.stream()
            .filter(wanted -> wanted.paths() == null)
            .map(wanted -> new Ends(wanted.from(), wanted.to(), 1))
            .toList());
    byOrigin.forEach(this::search);
    if (!unroutable.isEmpty()) {
      skipOrRefuse(hint);
    }
    if (!idle.isEmpty()) {
      draft.note(
          "left out "
              + Text.count(idle.size(), "demand")
              + " of 0 with no path, the first: "
              + noPath(ends(draft.demands.get(idle.first()))));
    }
    List<Source> sources = SourceIds.assign(routed, draft, topology);
    int apart = 0;
    if (draft.options.has(ImportOptions.Rule.ALL_PAIRS)) {
      try {
        apart = AllPairs.add(sources, topology, pairs, paths);
      } catch (InvalidInputException e) {
        throw e.at(draft.file);
      }
    }
    note(selfDemands, "dropped %s", "self-demand");
    note(apart, "--all-pairs left out %s with no path", "pair");
    note(waiting, "no path joins the ends of %s", "source");
    note(
        unusedPaths,
        "later admissible paths stay unused for %s; --paths K takes the first K",
        "source");
    pairs.addNotes(draft);
    return sources;
  }

  private void note(int count, String sentence, String noun) {
    if (count > 0) {
      draft.note(sentence.replace("%s", Text.count(count, noun)));
    }
  }

  /**
   * Returns the source if its file gives its routes; null if it waits for a search or is left out.
   */
  private @Nullable Source place(int index) {
    Demand demand = draft.demands.get(index);
    Source source = demand.source();
    if (demand.way() instanceof Demand.Routed) {
      return topology.hasMerged() ? given.afterMerge(source) : source;
    } else if (demand.way() instanceof Demand.Written one) {
      return source.withRoute(given.written(one.cell(), one.ends()));
    } else if (demand.way() instanceof Demand.Listed all) {
      return source.withRoutes(
          GivenRoutes.each(all.cells(), cell -> given.written(cell, all.ends())));
    }
    Demand.Between ends = ends(demand);
    String from = node(ends.from());
    String to = node(ends.to());
    if (ends.from().equals(ends.to()) || (from != null && from.equals(to))) {
      selfDemands++;
    } else if (from == null || to == null) {
      return withoutPath(index);
    } else if (demand.way() instanceof Demand.Along along) {
      return along(source, from, to, along.paths());
    } else {
      Integer count = demand.way() instanceof Demand.Cheapest own ? (Integer) own.paths() : paths;
      requests
          .computeIfAbsent(from, origin -> new ArrayList<>())
          .add(new Request(index, from, to, count));
    }
    return null;
  }

  private Source along(Source source, String from, String to, List<List<String>> admissible) {
    int used = Math.min(admissible.size(), paths == null ? 1 : paths);
    unusedPaths += used < admissible.size() ? 1 : 0;
    List<List<String>> routes =
        IntStream.range(0, used)
            .<List<String>>mapToObj(i -> given.along(from, to, admissible.get(i), i))
            .distinct()
            .toList();
    return paths == null ? source.withRoute(routes.get(0)) : source.withRoutes(routes);
  }

  private void search(Request wanted) {
    int index = wanted.index();
    try {
      Source source =
          pairs.between(
              draft.demands.get(index).source(), wanted.from(), wanted.to(), wanted.paths());
      routed[index] = source == null ? withoutPath(index) : source;
    } catch (InvalidInputException e) {
      throw draft.about(index, e);
    }
  }

  /** A source of a network file that has paths may wait for its links, as it would in a job. */
  private @Nullable Source withoutPath(int index) {
    Demand demand = draft.demands.get(index);
    if (draft.format == FileFormat.WEIR
        && demand.way() instanceof Demand.Cheapest
        && !draft.options.has(ImportOptions.Rule.SKIP_UNROUTABLE)) {
      waiting++;
      return demand.source().withEnds(draft.options.over(requireNonNull(demand.source().ends())));
    }
    (asksNothing(demand) ? idle : unroutable).add(index);
    return null;
  }

  /** A matrix has a 0 for every pair without traffic, whether or not a path joins it. */
  private boolean asksNothing(Demand demand) {
    Demand.Between ends = ends(demand);
    return draft.format != FileFormat.WEIR
        && demand.statesAmount()
        && demand.source().demand() == 0
        && (!demand.named() || (node(ends.from()) != null && node(ends.to()) != null));
  }

  private void skipOrRefuse(String hint) {
    Demand first = draft.demands.get(unroutable.first());
    if (draft.options.has(ImportOptions.Rule.SKIP_UNROUTABLE)) {
      draft.note(
          "skipped "
              + Text.count(unroutable.size(), "demand")
              + " with no path, the first on line "
              + first.line()
              + ": "
              + noPath(ends(first)));
      return;
    }
    String from = node(ends(first).from());
    List<String> alike =
        from == null || node(ends(first).to()) == null
            ? List.of()
            : topology.nodes().lookAlikes(name -> pairs.joins(from, name));
    String cause =
        alike.isEmpty()
            ? hint
            : "the likely cause is that "
                + Text.quote(alike.get(0))
                + " and "
                + Text.quote(alike.get(1))
                + " are different nodes, so spell them alike; or ";
    String others =
        unroutable.size() == 1 ? "it" : "all " + Text.count(unroutable.size(), "such demand");
    throw draft.about(
        unroutable.first(),
        new InvalidInputException(
            noPath(ends(first)) + "; " + cause + "--skip-unroutable leaves " + others + " out"));
  }

  private String noPath(Demand.Between ends) {
    String from = node(ends.from());
    String to = node(ends.to());
    String problem =
        "no path from "
            + Text.quote(from == null ? ends.from() : from)
            + " to "
            + Text.quote(to == null ? ends.to() : to);
    return from != null && to != null
        ? problem
        : problem
            + ", as the topology has no node "
            + topology.nodes().unknown(from == null ? ends.from() : ends.to());
  }

  private static Demand.Between ends(Demand demand) {
    return Objects.requireNonNull(demand.ends());
  }

  private @Nullable String node(String text) {
    return nodes.apply(text);
  }
}
