package dev.weir.format.graph;

import static java.util.Objects.requireNonNull;

import dev.weir.format.draft.Draft;
import dev.weir.format.fields.Column;
import dev.weir.format.fields.LinkFields;
import dev.weir.format.units.Notation;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The edges of a GraphML, GML, DOT or node-link file, which share the names of attributes. */
final class GraphEdges {
  private static final String ZOO_SPEED = "LinkSpeedRaw";
  private static final Set<String> STRUCTURE =
      Set.of("", "source", "target", "id", "key", "graphics");

  private record Entry(Element element, Draft.Edge plain) {}

  private final Draft draft;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, String> namesByCase = new LinkedHashMap<>();

  private final Map<String, Optional<RateUnit>> units = new HashMap<>();

  GraphEdges(Draft draft) {
    this.draft = draft;
  }

  void add(Element edge, boolean directed) {
    add(
        edge,
        draft.at(edge.line(), () -> edge.required("source")),
        draft.at(edge.line(), () -> edge.required("target")),
        directed);
  }

  void add(Element edge, String from, String to, boolean directed) {
    entries.add(
        new Entry(edge, new Draft.Edge(null, from, to, Double.NaN, 1, !directed, edge.line())));
    edge.children()
        .forEach(
            field -> namesByCase.putIfAbsent(field.name().toLowerCase(Locale.ROOT), field.name()));
  }

  /** Puts the edges into the draft, now that the names of all their attributes are known. */
  void finish() {
    List<String> names = List.copyOf(namesByCase.values());
    List<String> capacities = capacityNames(names);
    List<LinkFields.Values> values =
        entries.stream()
            .<LinkFields.Values>map(
                entry ->
                    place ->
                        Objects.requireNonNullElse(entry.element().value(names.get(place)), ""))
            .toList();
    LinkFields fields = new LinkFields(draft, names, values);
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      try {
        fields.add(
            entry.plain(),
            values.get(i),
            Notation.PLAIN,
            () -> capacity(entry.element(), capacities));
      } catch (InvalidInputException e) {
        throw e.at(draft.place(entry.element().line()));
      }
    }
    fields.finish(
        place -> STRUCTURE.contains(names.get(place)) || capacities.contains(names.get(place)));
  }

  /** Returns the attributes that may hold a capacity, the surest first. */
  private List<String> capacityNames(List<String> names) {
    List<String> usual =
        Stream.of("capacity", "bandwidth", "bw", "linkspeedraw")
            .filter(namesByCase::containsKey)
            .map(namesByCase::get)
            .toList();
    if (!usual.isEmpty()) {
      return usual;
    }
    // The Topology Zoo's LinkSpeed is a bare number whose unit stands in another attribute.
    boolean zoo = namesByCase.containsKey("linkspeedunits");
    return names.stream()
        .filter(name -> !zoo && heading(name) != null)
        .sorted(Comparator.comparingInt(name -> requireNonNull(heading(name)).rank()))
        .limit(1)
        .toList();
  }

  private static Column.@Nullable Heading heading(String name) {
    Column.Heading heading = Column.heading(name);
    return heading != null
            && heading.column().is("capacity")
            && (heading.unit().isEmpty() || RateUnit.named(heading.unit()) != null)
        ? heading
        : null;
  }

  private double capacity(Element edge, List<String> names) {
    for (String name : names) {
      String value = edge.value(name);
      if (value != null) {
        RateUnit unit = units.computeIfAbsent(name, GraphEdges::unit).orElse(null);
        if (unit != null) {
          draft.rates.state(unit);
        }
        return draft.rates.parse(name.equalsIgnoreCase(ZOO_SPEED) ? ZOO_SPEED : "capacity", value);
      }
    }
    return Double.NaN;
  }

  private static Optional<RateUnit> unit(String name) {
    return name.equalsIgnoreCase(ZOO_SPEED)
        ? Optional.of(RateUnit.BIT)
        : Optional.ofNullable(heading(name)).map(heading -> RateUnit.named(heading.unit()));
  }
}
