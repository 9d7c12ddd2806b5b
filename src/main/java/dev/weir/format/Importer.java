package dev.weir.format;

import dev.weir.format.csv.CsvReader;
import dev.weir.format.csv.NamelessMatrices;
import dev.weir.format.draft.Demand;
import dev.weir.format.draft.DemandRouter;
import dev.weir.format.draft.Draft;
import dev.weir.format.draft.FileFormat;
import dev.weir.format.draft.GivenRoutes;
import dev.weir.format.draft.Topology;
import dev.weir.format.draft.UniqueIds;
import dev.weir.format.units.Amounts;
import dev.weir.format.units.FileRates;
import dev.weir.format.units.Rate;
import dev.weir.format.units.RateUnit;
import dev.weir.model.Group;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Settings;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.schema.Entries;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Joins a topology with demands, from its own file or from others, in one unit. */
public final class Importer {
  private final Draft links;
  private final ImportOptions options;
  private final @Nullable RateUnit unit;
  private final String unitOrigin;
  private final Topology topology;
  private final List<Link> networkLinks;

  /** The first demands help to settle the unit, which then holds for all later ones. */
  public Importer(Draft links, Draft firstDemands, ImportOptions options) {
    this.links = links;
    this.options = options;
    UnknownNames.refuse(List.of(links, firstDemands));
    if (!links.grid.isEmpty()) {
      throw links.refuse(
          links.grid.get(0).line(),
          "not a format that Weir reads for links: the file holds only numbers. "
              + CsvReader.NEEDS_HEADER
              + ", and a matrix of demands goes with --demands");
    }
    if (!links.hasLinks) {
      throw links.refuse(
          1,
          links.hasDemands && links.format != FileFormat.WEIR
              ? "the file has demands but no links; name a topology first, and give this with --demands"
              : "links is missing");
    }
    List<Draft.Edge> lacking =
        links.edges.stream()
            .filter(edge -> Double.isNaN(edge.capacity()) && !Topology.isDropped(edge, links))
            .toList();
    Rate fallback = lacking.isEmpty() ? new Rate(0, null) : options.defaultRate();
    int count = lacking.stream().mapToInt(edge -> edge.twoWay() ? 2 : 1).sum();
    if (fallback == null) {
      throw links.refuse(
          lacking.get(0).line(),
          Text.count(count, "link")
              + (count == 1 ? " has no capacity" : " have no capacity, the first on this line")
              + (links.ignored.isEmpty() ? "" : " (ignored: " + Draft.quoted(links.ignored) + ")")
              + "; give one with --default-capacity"
              + (links.ignored.isEmpty() ? "" : Draft.columnHint(links.headings, "capacity")));
    }
    Draft origin = links.rates.unit() == null ? firstDemands : links;
    RateUnit stated = origin.rates.unit();
    unit = stated == null && fallback.unit() != null ? RateUnit.BIT : stated;
    unitOrigin = stated == null ? "--default-capacity" : origin.file;
    if (unit != null && links.rates.unit() == null) {
      for (Draft.Edge edge : links.edges) {
        if (edge.capacity() > 0) {
          throw FileRates.mixed(Amounts.number(edge.capacity()), "in " + unitOrigin)
              .at(links.place(edge.line()));
        }
      }
    }
    if (unit != null
        && fallback.unit() == null
        && fallback.value() > 0
        && !origin.rates.explainsPlainNumbers()) {
      throw FileRates.mixed("in --default-capacity", "in " + unitOrigin)
          .at(links.place(lacking.get(0).line()));
    }
    double standIn = convert(fallback.value(), fallback.unit());
    if (count > 0) {
      links.note(
          "gave "
              + Text.count(count, "link")
              + " the default capacity, "
              + Amounts.rate(standIn, settings().unit()));
    }
    topology =
        new Topology(
            links,
            edge ->
                Double.isNaN(edge.capacity())
                    ? standIn
                    : convert(edge.capacity(), links.rates.unit()));
    // Old readers of the topic cannot take a link with a cost, so costs stay only where they serve.
    boolean costsServe =
        links.format == FileFormat.WEIR
            || options.paths() != null
            || options.routeBy() != null
            || firstDemands.demands.stream()
                .anyMatch(demand -> demand.way() instanceof Demand.Cheapest);
    networkLinks =
        topology.links().stream().map(link -> costsServe ? link : link.withCost(1)).toList();
    IdleFlags.note(links, firstDemands, count > 0);
  }

  /** Returns the traffic matrices of a file: the file itself, unless it has times or no names. */
  List<Draft> matrices(Draft file) {
    if (!file.series.isEmpty()) {
      return file.series.stream().map(file::during).toList();
    }
    return file.grid.isEmpty() ? List.of(file) : new NamelessMatrices(file, topology.nodes().all());
  }

  /** Returns the topology with these demands as its only sources. */
  public Network with(Draft demands) {
    boolean own = demands == links;
    if (!own && !demands.hasDemands) {
      throw demands.refuse(
          1, "the file has links but no demands" + Draft.columnHint(demands.headings, "demand"));
    } else if (!own && demands.demands.isEmpty()) {
      demands.note("the file has no rows of demands");
    }
    demands.demands.replaceAll(demand -> scaled(demand, demands));
    List<Source> sources =
        new DemandRouter(topology, demands, own || demands.format == FileFormat.REPETITA)
            .route(oneWayHint());
    try {
      return new Network(
          settings(), networkLinks, sources, topology.nodes().placed(), groups(demands, sources));
    } catch (InvalidInputException e) {
      throw placed(e, demands);
    }
  }

  /** A table of sources cannot describe groups, so by itself it makes those that it names. */
  private List<Group> groups(Draft demands, List<Source> sources) {
    Draft origin = links.groups.isEmpty() ? demands : links;
    if (!origin.groups.isEmpty() || demands.format == FileFormat.WEIR) {
      RateUnit given = origin.rates.unit();
      return origin.groups.stream()
          .map(group -> Entries.GROUP.convert(group, rate -> convert(rate, given)))
          .toList();
    }
    List<Group> named =
        sources.stream()
            .map(Source::group)
            .filter(Objects::nonNull)
            .distinct()
            .map(Group::of)
            .toList();
    if (!named.isEmpty()) {
      demands.note(
          "its sources name "
              + Text.count(named.size(), "group")
              + ", which share equally; --groups FILE gives them weights and limits");
    }
    return named;
  }

  private String oneWayHint() {
    if (links.format == FileFormat.CSV && topology.nodes().all().isEmpty()) {
      return "the links in "
          + links.file
          + " have no ends"
          + Draft.columnHint(links.headings, "from")
          + "; ";
    }
    return links.format == FileFormat.WEIR || links.edges.stream().allMatch(Draft.Edge::twoWay)
        ? ""
        : (links.format == FileFormat.CSV ? "a row of links" : "a directed edge")
            + " is one-way without --undirected, and ";
  }

  /** The network checks a million ids and routes once, so the line is sought only after a fault. */
  private InvalidInputException placed(InvalidInputException problem, Draft draft) {
    UniqueIds ids = new UniqueIds();
    for (int i = 0; i < draft.demands.size() && draft.format == FileFormat.WEIR; i++) {
      Demand demand = draft.demands.get(i);
      if (!ids.claim(demand.source().id())) {
        return draft.about(i, new InvalidInputException("id is repeated"));
      }
      List<List<String>> routes =
          demand.way() instanceof Demand.Routed ? demand.source().givenRoutes() : List.of();
      for (int place = 0; place < routes.size(); place++) {
        for (String link : routes.get(place)) {
          if (topology.link(link) == null) {
            InvalidInputException unknown = GivenRoutes.unknownLink(link);
            return draft.about(
                i,
                demand.source().routes().isEmpty()
                    ? unknown
                    : GivenRoutes.numbered(place, unknown));
          }
        }
      }
    }
    return problem.at(draft.file);
  }

  private Demand scaled(Demand demand, Draft draft) {
    RateUnit given = draft.rates.unit();
    if (given == unit && options.demandScale() == 1) {
      return demand;
    }
    Source old = demand.source();
    boolean hasRates =
        old.demand() > 0
            || old.offset() > 0
            || (old.maxRate() > 0 && Double.isFinite(old.maxRate()));
    if (hasRates && (given == null) != (unit == null)) {
      boolean plain = given == null;
      throw FileRates.mixed(
              plain ? "here" : "in " + links.file, plain ? "in " + unitOrigin : "here")
          .at(draft.place(demand.line()));
    }
    Source source =
        draft.at(
            demand.line(),
            () -> {
              Source converted = Entries.SOURCE.convert(old, rate -> convert(rate, given));
              return converted.withDemand(converted.demand() * options.demandScale());
            });
    return new Demand(source, demand.named(), demand.way(), demand.line(), demand.statesAmount());
  }

  private double convert(double value, @Nullable RateUnit given) {
    return given == null || unit == null ? value : given.convert(value, unit);
  }

  private Settings settings() {
    Settings own = links.settings;
    String label = own.unit();
    return unit == null || (label != null && RateUnit.named(label) == unit)
        ? own
        : own.withUnit(unit.label());
  }
}
