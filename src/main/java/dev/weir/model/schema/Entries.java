package dev.weir.model.schema;

import static dev.weir.model.schema.Field.Presence.REQUIRED;
import static dev.weir.model.schema.Field.Presence.SHOWN;
import static dev.weir.model.schema.Field.Type.FLAG;
import static dev.weir.model.schema.Field.Type.NAMES;
import static dev.weir.model.schema.Field.Type.NUMBER;
import static dev.weir.model.schema.Field.Type.RATE;
import static dev.weir.model.schema.Field.Type.ROUTE;
import static dev.weir.model.schema.Field.Type.ROUTES;
import static dev.weir.model.schema.Field.Type.TEXT;
import static dev.weir.model.schema.Field.Type.WHOLE;

import dev.weir.model.DemandOverride;
import dev.weir.model.Ends;
import dev.weir.model.Group;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Node;
import dev.weir.model.Settings;
import dev.weir.model.Sharing;
import dev.weir.model.Shortfall;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.model.schema.Field.Headings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The table of each kind of entry. A test holds them against the Avro schemas and the docs. */
public final class Entries {
  private static final Headings FROM =
      new Headings(
          "source|src|origin|fromnode",
          "(node|site|router|device|end|endpoint)[a1]|a(end|side|node|site)|(source|src|origin|from)(node|site|router|device)");
  private static final Headings TO =
      new Headings(
          "target|dst|dest|destination|tonode",
          "(node|site|router|device|end|endpoint)[bz2]|[bz](end|side|node|site)|(target|dst|dest|destination|to)(node|site|router|device)");
  private static final Headings CAPACITY =
      new Headings(
          "bandwidth|bw|speed",
          "(port|link|interface|if|ifhigh|line|circuit|total|max|nominal|installed)(speed|bandwidth|bw|capacity)|(port|link|line|bit|data)rate|cap");
  private static final Headings TRAFFIC =
      new Headings("traffic", "(traffic|offered|requested)(demand|rate|load)|demandvalue");

  public static final EntrySchema<Link> LINK =
      new EntrySchema<>(
          "link",
          List.of(
              id(Link::id),
              Field.of("capacity", RATE, null, Link::capacity).is(REQUIRED).headed(CAPACITY),
              Field.of("from", TEXT, null, Link::from).headed(FROM),
              Field.of("to", TEXT, null, Link::to).headed(TO),
              Field.of("cost", NUMBER, 1.0, Link::cost).since(2),
              Field.of("state", TEXT, "up", label(Link::state)).since(3),
              Field.of("riskGroups", NAMES, List.of(), Link::riskGroups)
                  .since(3)
                  .headed(new Headings("riskgroup|srlgs?|sharedrisk(link)?groups?", ""))),
          v ->
              new Link(
                  v.get("id"),
                  v.get("capacity"),
                  v.find("from"),
                  v.find("to"),
                  v.get("cost"),
                  v.choice("state", LinkState.class),
                  v.get("riskGroups")));

  public static final EntrySchema<Source> SOURCE =
      new EntrySchema<>(
          "source",
          List.of(
              id(Source::id),
              Field.of("route", ROUTE, List.of(), Entries::route).headed(new Headings("path", "")),
              Field.of("routes", ROUTES, null, Entries::routes).since(2),
              Field.of("from", TEXT, null, ofEnds(Ends::from)).since(2).headed(FROM),
              Field.of("to", TEXT, null, ofEnds(Ends::to)).since(2).headed(TO),
              Field.of("paths", WHOLE, null, ofEnds(Ends::paths)).since(2),
              Field.of("maxStretch", NUMBER, null, ofEnds(limit(Ends::maxStretch))).since(3),
              Field.of("disjoint", FLAG, false, ofEnds(Ends::disjoint)).since(3),
              Field.of("demand", RATE, 0.0, Source::demand).is(SHOWN).headed(TRAFFIC),
              Field.of("demandWeight", NUMBER, 1.0, Source::demandWeight),
              Field.of("weight", NUMBER, 1.0, Source::weight).laterValues(Map.of(0.0, 2)),
              Field.of("offset", RATE, 0.0, Source::offset),
              Field.of("maxRate", RATE, null, limit(Source::maxRate)),
              Field.of("priority", WHOLE, 0, Source::priority),
              Field.of("ttl", NUMBER, null, limit(Source::ttl)).since(2),
              Field.of("group", TEXT, null, Source::group)
                  .since(3)
                  .headed(new Headings("tenant", ""))),
          v ->
              new Source(
                  v.get("id"),
                  v.get("route"),
                  v.get("demand"),
                  v.get("demandWeight"),
                  v.get("weight"),
                  v.get("offset"),
                  v.get("maxRate", Source.NO_CEILING),
                  v.get("priority"),
                  v.get("routes", List.of()),
                  v.named(() -> ends(v)).orElse(null),
                  v.get("ttl", Source.NO_LEASE),
                  v.find("group")));

  public static final EntrySchema<Group> GROUP =
      new EntrySchema<>(
          "group",
          List.of(
              id(Group::id),
              Field.of("parent", TEXT, null, Group::parent),
              Field.of("weight", NUMBER, 1.0, Group::weight),
              Field.of("guarantee", RATE, 0.0, Group::guarantee),
              Field.of("maxRate", RATE, null, limit(Group::maxRate))),
          v ->
              new Group(
                  v.get("id"),
                  v.find("parent"),
                  v.get("weight"),
                  v.get("guarantee"),
                  v.get("maxRate", Source.NO_CEILING)));

  public static final EntrySchema<Node> NODE =
      new EntrySchema<>(
          "node",
          List.of(
              id(Node::id),
              Field.of("x", NUMBER, null, Node::x).is(REQUIRED),
              Field.of("y", NUMBER, null, Node::y).is(REQUIRED)),
          v -> new Node(v.get("id"), v.get("x"), v.get("y")));

  public static final EntrySchema<Settings> SETTINGS =
      new EntrySchema<>(
          "settings",
          List.of(
              Field.of("shortfall", TEXT, "relative", label(Settings::shortfall))
                  .is(SHOWN)
                  .laterValues(Map.of("max-min", 2)),
              Field.of("alpha", NUMBER, 1.0, Settings::alpha).is(SHOWN),
              Field.of("sharing", TEXT, "alpha", label(Settings::sharing))
                  .since(2)
                  .laterValues(Map.of("none", 3)),
              Field.of("targetLoad", NUMBER, 1.0, Settings::targetLoad).since(3),
              Field.of("unit", TEXT, null, Settings::unit)),
          v ->
              new Settings(
                  v.choice("shortfall", Shortfall.class),
                  v.get("alpha"),
                  v.find("unit"),
                  v.choice("sharing", Sharing.class),
                  v.get("targetLoad")));

  public static final EntrySchema<DemandOverride> DEMAND =
      new EntrySchema<>(
          "demand",
          List.of(
              id(DemandOverride::id),
              Field.of("demand", RATE, null, DemandOverride::demand).is(REQUIRED),
              Field.of("ttl", NUMBER, null, limit(DemandOverride::ttl))),
          v -> new DemandOverride(v.get("id"), v.get("demand"), v.get("ttl", Source.NO_LEASE)));

  public static final EntrySchema<StateOverride> STATE =
      new EntrySchema<>(
          "state",
          List.of(
              id(StateOverride::id),
              Field.of("state", TEXT, null, label(StateOverride::state)).is(REQUIRED),
              Field.of("capacity", RATE, null, StateOverride::capacity)),
          v ->
              new StateOverride(
                  v.get("id"), v.choice("state", LinkState.class), v.find("capacity")));

  private Entries() {}

  /** A record on the topic may leave its id to its key. */
  private static <T> Field<T> id(Function<T, @Nullable Object> getter) {
    return Field.of("id", TEXT, null, getter)
        .headed(new Headings("name|link|linkid|flow|flowid|sourceid", ""));
  }

  private static <T> Function<T, @Nullable Object> label(Function<T, Enum<?>> getter) {
    return entry -> Labels.of(getter.apply(entry));
  }

  /** A limit that is infinite in the model is absent in a file or a record. */
  private static <T> Function<T, @Nullable Object> limit(Function<T, Double> getter) {
    return entry -> getter.apply(entry).isInfinite() ? null : getter.apply(entry);
  }

  private static Function<Source, @Nullable Object> ofEnds(
      Function<Ends, @Nullable Object> getter) {
    return source -> source.ends() == null ? null : getter.apply(source.ends());
  }

  private static @Nullable Object route(Source source) {
    return source.routes().isEmpty() ? source.route() : null;
  }

  private static @Nullable Object routes(Source source) {
    return source.routes().isEmpty() ? null : source.routes();
  }

  private static Optional<Ends> ends(EntrySchema<Source>.Values v) {
    String from = v.find("from");
    String to = v.find("to");
    if (from != null && to != null) {
      return Optional.of(
          new Ends(
              from,
              to,
              v.get("paths", 1),
              v.get("maxStretch", Ends.ANY_STRETCH),
              v.get("disjoint")));
    } else if (v.find("paths") != null) {
      throw new InvalidInputException("paths needs from and to");
    } else if (v.find("maxStretch") != null || v.<Boolean>get("disjoint")) {
      throw new InvalidInputException(
          "maxStretch and disjoint are for routes that Weir finds, between from and to");
    } else if (from != null || to != null) {
      throw new InvalidInputException("give both from and to");
    }
    return Optional.empty();
  }
}
