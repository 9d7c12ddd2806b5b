package dev.weir.explain;

import static java.util.Objects.requireNonNull;

import dev.weir.format.units.Amounts;
import dev.weir.model.Allocation;
import dev.weir.model.GroupStatus;
import dev.weir.model.GroupTree;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.LinkStatus;
import dev.weir.model.Network;
import dev.weir.model.Node;
import dev.weir.model.Result;
import dev.weir.model.Settings;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.SourceState;
import dev.weir.model.Status;
import dev.weir.model.text.Spelling;
import dev.weir.routing.DrainingLinks;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A topology with its rates. Unlike in a {@link Network}, routes may name links that are absent.
 */
public final class Situation {

  private static final Pattern LONG_NUMBER = Pattern.compile("\\d{4,}");

  private final Settings settings;
  private final Status status;
  private final List<Flow> flows;
  private final List<Node> nodes;
  private final GroupTree groups;
  private final Map<String, Link> links = new LinkedHashMap<>();
  private final Map<String, LinkStatus> statuses = new HashMap<>();
  private final DrainingLinks draining;
  private @Nullable Map<String, LinkTraffic> crowds;
  private @Nullable Tenancy tenancy;

  /**
   * Takes over the flows, which must not change afterwards.
   *
   * @param frame the settings, links and nodes; its sources are not read
   */
  public Situation(
      Network frame, Status status, List<Flow> flows, Collection<LinkStatus> linkStatuses) {
    this.settings = frame.settings();
    this.nodes = frame.nodes();
    this.groups = GroupTree.of(frame.groups());
    this.status = status;
    this.flows = Collections.unmodifiableList(flows);
    frame.links().forEach(link -> links.put(link.id(), link));
    draining = new DrainingLinks(frame.links());
    linkStatuses.forEach(link -> statuses.put(link.id(), link));
  }

  /** Joins a network and its result. The flows are in the network's order. */
  public static Situation of(Network network, Result result) {
    Map<String, Allocation> byId = new HashMap<>();
    List<Flow> flows = new ArrayList<>(network.sources().size());
    for (Source source : network.sources()) {
      Allocation allocation = result.sources().get(flows.size());
      if (!allocation.id().equals(source.id())) {
        if (byId.isEmpty()) {
          result.sources().forEach(each -> byId.put(each.id(), each));
        }
        allocation = requireNonNull(byId.get(source.id()));
      }
      flows.add(Flow.of(source, allocation));
    }
    return new Situation(network, result.status(), flows, result.links());
  }

  public Settings settings() {
    return settings;
  }

  public Status status() {
    return status;
  }

  public List<Flow> flows() {
    return flows;
  }

  public List<Node> nodes() {
    return nodes;
  }

  public GroupTree groups() {
    return groups;
  }

  synchronized Tenancy tenancy() {
    if (tenancy == null) {
      tenancy = new Tenancy(this);
    }
    return tenancy;
  }

  /** Returns the totals of the groups, by their numbers. It takes one pass over the flows. */
  public List<GroupStatus> groupTotals() {
    double[] rates = new double[groups.size()];
    double[] demands = new double[groups.size()];
    for (Flow flow : groups.size() == 0 ? List.<Flow>of() : flows) {
      int group = groups.index(flow.source().group());
      if (group != GroupTree.TOP) {
        rates[group] += flow.rate();
        demands[group] += flow.source().demand();
      }
    }
    return groups.totals(rates, demands);
  }

  public Collection<Link> links() {
    return Collections.unmodifiableCollection(links.values());
  }

  /** Returns a link, or null if it is absent. */
  public @Nullable Link link(String id) {
    return links.get(id);
  }

  /** Returns the use of a link. One that is absent has no capacity. */
  public LinkStatus use(String link) {
    LinkStatus known = statuses.get(link);
    return known != null ? known : new LinkStatus(link, 0, 0, 0, null);
  }

  /** Returns the draining links for which a source has left one of its routes. */
  List<LinkStatus> drained(List<String> route, Flow flow) {
    return draining.closes(route, flow.allRoutes())
        ? route.stream()
            .filter(id -> links.containsKey(id) && links.get(id).state() == LinkState.DRAINING)
            .map(this::use)
            .toList()
        : List.of();
  }

  /** Returns who crosses a link. The first call takes one pass over all routes. */
  public synchronized LinkTraffic crowd(String link) {
    if (crowds == null) {
      crowds = new HashMap<>();
      for (Flow flow : flows) {
        enter(flow, crowds);
      }
    }
    return crowds.computeIfAbsent(link, LinkTraffic::new);
  }

  private void enter(Flow flow, Map<String, LinkTraffic> traffic) {
    if (flow.isFixed()) {
      List<String> route = flow.source().route();
      for (int hop = 0; hop < route.size(); hop++) {
        traffic.computeIfAbsent(route.get(hop), LinkTraffic::new).add(flow, 1);
      }
      return;
    }
    Map<String, Double> parts = flow.partsByLink();
    flow.allRoutes().forEach(route -> route.forEach(link -> parts.putIfAbsent(link, 0.0)));
    parts.forEach((link, part) -> traffic.computeIfAbsent(link, LinkTraffic::new).add(flow, part));
    // A result names one bottleneck, and under max-min no price marks those of the other routes.
    if (flow.shortfall() > 0 && settings.shortfall() == Shortfall.MAX_MIN) {
      for (LinkStatus link : Diagnosis.of(this, flow).links()) {
        traffic.computeIfAbsent(link.id(), LinkTraffic::new).markBottleneckOfShortfall();
      }
    }
  }

  /** Returns a rate as text, in the network's unit. */
  public String amount(double rate) {
    return amount(rate, settings.unit());
  }

  /** Returns "from 4 to 5 Gbit/s". */
  public String fromTo(double from, double to) {
    return Phrases.fromTo(amount(from), amount(to));
  }

  /** Returns a rate as text. Commas group the digits, since 10000000 is hard to read in prose. */
  public static String amount(double rate, @Nullable String unit) {
    String text = Amounts.rate(rate, unit);
    Matcher whole = LONG_NUMBER.matcher(text);
    return whole.lookingAt()
        ? String.format(Locale.ROOT, "%,d", Long.parseLong(whole.group()))
            + text.substring(whole.end())
        : text;
  }

  /** Returns the flow of a source, or refuses the id and names some that are like it. */
  public Flow flow(String id) {
    return flows.stream()
        .filter(flow -> flow.id().equals(id))
        .findAny()
        .orElseThrow(() -> Spelling.unknown("source", id, flows.stream().map(Flow::id)));
  }

  /** Returns a network with the same optimum, in which absent links are down. */
  public Network network() {
    Map<String, Link> all = new LinkedHashMap<>(links);
    for (Flow flow : flows) {
      if (flow.state() == SourceState.NO_ROUTE || !flow.isFixed()) {
        for (List<String> route : flow.source().givenRoutes()) {
          route.forEach(id -> all.computeIfAbsent(id, absent -> new Link(absent, 0)));
        }
      }
    }
    return new Network(
        settings,
        List.copyOf(all.values()),
        flows.stream().map(Flow::source).toList(),
        List.of(),
        groups.asHung());
  }
}
