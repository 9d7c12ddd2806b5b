package dev.weir.format.graph;

import static java.util.Objects.requireNonNull;

import dev.weir.format.draft.Draft;
import dev.weir.format.fields.Column;
import dev.weir.format.fields.Headings;
import dev.weir.format.fields.LinkFields;
import dev.weir.format.units.Notation;
import dev.weir.format.units.RateUnit;
import dev.weir.model.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The edges of a GraphML, GML, DOT or node-link file, which share the names of attributes. */
final class GraphEdges {
  private static final Set<String> STRUCTURE =
      Set.of("", "source", "target", "id", "key", "graphics");

  private record Entry(Element element, Draft.Edge plain) {}

  private final Draft draft;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, String> namesByCase = new LinkedHashMap<>();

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
    Headings headings = new Headings(names, draft);
    draft.headings.addAll(names.stream().filter(name -> !name.isEmpty()).toList());
    List<LinkFields.Values> values =
        entries.stream()
            .<LinkFields.Values>map(
                entry ->
                    place ->
                        Objects.requireNonNullElse(entry.element().value(names.get(place)), ""))
            .toList();
    LinkFields fields = new LinkFields(draft, headings, capacityPlaces(headings), values);
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      try {
        fields.add(entry.plain(), values.get(i), Notation.PLAIN);
      } catch (InvalidInputException e) {
        throw e.at(draft.place(entry.element().line()));
      }
    }
    fields.finish(place -> STRUCTURE.contains(names.get(place)));
  }

  /** Returns the places of the attributes that may hold a capacity, the surest first. */
  private int[] capacityPlaces(Headings headings) {
    List<String> lowerCase = List.copyOf(namesByCase.keySet());
    int[] chosen = headings.chosen("capacity");
    int[] usual =
        Stream.of("capacity", "bandwidth", "bw", "linkspeedraw")
            .mapToInt(lowerCase::indexOf)
            .filter(place -> place >= 0 && headings.isFree(place))
            .toArray();
    if (chosen.length > 0 || usual.length > 0) {
      return chosen.length > 0 ? chosen : usual;
    }
    // The Topology Zoo's LinkSpeed is a bare number whose unit stands in another attribute.
    boolean zoo = namesByCase.containsKey("linkspeedunits");
    return IntStream.range(0, headings.size())
        .filter(place -> !zoo && isCapacity(headings.at(place)))
        .boxed()
        .sorted(Comparator.comparingInt(place -> requireNonNull(headings.at(place)).rank()))
        .limit(1)
        .mapToInt(place -> place)
        .toArray();
  }

  private static boolean isCapacity(Column.@Nullable Heading heading) {
    return heading != null
        && heading.column().is("capacity")
        && (heading.unit().isEmpty() || RateUnit.named(heading.unit()) != null);
  }
}
