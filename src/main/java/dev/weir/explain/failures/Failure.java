package dev.weir.explain.failures;

import dev.weir.model.Ends;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Source;
import dev.weir.model.Text;
import dev.weir.model.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some links that go down together.
 *
 * @param name the node or the risk group, or the ids of a cable's links
 * @param places the places of its links among the network's
 * @param node the node that fails, or null
 */
public record Failure(String name, List<Integer> places, @Nullable String node) {
  /** Leaves the network intact. */
  public static final Failure NONE = new Failure("(none)", List.of(), null);

  /** What may fail. */
  public enum Kind {
    CABLES("cable"),
    NODES("node"),
    RISK_GROUPS("risk group");

    private final String noun;

    Kind(String noun) {
      this.noun = noun;
    }

    public String noun() {
      return noun;
    }
  }

  /** Returns each failure of a kind, or refuses links that do not say enough for it. */
  public static List<Failure> allOf(Kind kind, List<Link> links) {
    List<Failure> failures =
        switch (kind) {
          case CABLES ->
              Cable.allOf(links).stream().map(cable -> ofCable(cable.places(), links)).toList();
          case NODES -> grouped(links, Failure::nodesOf, true);
          case RISK_GROUPS -> grouped(links, link -> link.riskGroups().stream(), false);
        };
    if (failures.isEmpty() && kind == Kind.RISK_GROUPS) {
      throw new InvalidInputException(
          "no link is in a risk group; give links riskGroups, such as the ducts that they share");
    }
    return failures;
  }

  /**
   * Returns the failures of a kind that have these names, or all if none is named. Either link
   * names a cable.
   */
  public static List<Failure> named(Kind kind, List<String> names, List<Link> links) {
    List<Failure> all = allOf(kind, links);
    Map<String, Failure> byName = new LinkedHashMap<>();
    for (Failure failure : all) {
      (kind == Kind.CABLES ? failure.ids(links) : List.of(failure.name))
          .forEach(name -> byName.put(name, failure));
    }
    List<Failure> chosen = new ArrayList<>();
    for (String name : names) {
      Failure failure = byName.get(name);
      if (failure == null) {
        throw Spelling.unknown(
            kind == Kind.CABLES ? "link" : kind.noun, name, byName.keySet().stream());
      }
      chosen.add(failure);
    }
    return names.isEmpty() ? all : chosen.stream().distinct().toList();
  }

  private static Failure ofCable(List<Integer> places, List<Link> links) {
    return new Failure(
        places.stream().map(place -> links.get(place).id()).collect(Collectors.joining(", ")),
        places,
        null);
  }

  private static Stream<String> nodesOf(Link link) {
    String from = link.from();
    String to = link.to();
    if (from == null || to == null) {
      throw new InvalidInputException(
          "a node can fail only if every link has from and to, but link "
              + Text.quote(link.id())
              + " does not");
    }
    return Stream.of(from, to).distinct();
  }

  private static List<Failure> grouped(
      List<Link> links, Function<Link, Stream<String>> names, boolean areNodes) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int place = 0; place < links.size(); place++) {
      for (String name : names.apply(links.get(place)).toList()) {
        groups.computeIfAbsent(name, absent -> new ArrayList<>()).add(place);
      }
    }
    List<Failure> failures = new ArrayList<>();
    groups.forEach(
        (name, places) ->
            failures.add(new Failure(name, List.copyOf(places), areNodes ? name : null)));
    return failures;
  }

  /** Returns the ids of its links. */
  public List<String> ids(List<Link> links) {
    return places.stream().map(place -> links.get(place).id()).toList();
  }

  /** Returns the links after it. */
  public List<Link> applyTo(List<Link> links) {
    List<Link> after = new ArrayList<>(links);
    places.forEach(place -> after.set(place, links.get(place).withState(LinkState.DOWN)));
    return after;
  }

  /** Returns a test for the sources that start or end at the failed node, and so fail with it. */
  public Predicate<Source> ownSources(List<Link> links) {
    if (node == null) {
      return source -> false;
    }
    Set<String> leaving = new HashSet<>();
    Set<String> entering = new HashSet<>();
    for (int place : places) {
      Link link = links.get(place);
      (node.equals(link.from()) ? leaving : entering).add(link.id());
    }
    return source -> {
      Ends ends = source.ends();
      return ends == null
          ? source.givenRoutes().stream()
              .allMatch(
                  route ->
                      leaving.contains(route.get(0))
                          || entering.contains(route.get(route.size() - 1)))
          : ends.from().equals(node) || ends.to().equals(node);
    };
  }
}
