package dev.weir.cli.flags;

import dev.weir.explain.failures.Cable;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Link;
import dev.weir.model.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flags that pick links by cable, node or risk group, beside those named by their ids. */
public final class LinkChoice {
  @Option(
      names = "--cable",
      paramLabel = "ID",
      description = "This link and its reverse. Repeatable.")
  private List<String> cables = new ArrayList<>();

  @Option(
      names = "--node",
      paramLabel = "N",
      description = "Every link that leaves or enters this node. Repeatable.")
  private List<String> nodes = new ArrayList<>();

  @Option(
      names = "--risk-group",
      paramLabel = "G",
      description = "Every link in this risk group. Repeatable.")
  private List<String> riskGroups = new ArrayList<>();

  /** Refuses a command that names no link. */
  public void check(List<String> ids) {
    if (Stream.of(ids, cables, nodes, riskGroups).allMatch(List::isEmpty)) {
      throw new InvalidInputException("name a link's ID, or give --cable, --node or --risk-group");
    }
  }

  /** Returns the chosen ones of these links, or refuses a name that none of them has. */
  public List<Link> among(List<Link> links, List<String> ids) {
    Set<Link> chosen = new HashSet<>();
    List<String> reverses =
        cables.stream().flatMap(id -> Cable.reverseOf(id, links).stream()).toList();
    Stream.of(ids, cables, reverses)
        .flatMap(List::stream)
        .forEach(id -> chosen.addAll(named("link", id, links, link -> Stream.of(link.id()))));
    nodes.forEach(
        node ->
            chosen.addAll(
                named(
                    "node",
                    node,
                    links,
                    link -> Stream.of(link.from(), link.to()).filter(Objects::nonNull))));
    riskGroups.forEach(
        group ->
            chosen.addAll(named("risk group", group, links, link -> link.riskGroups().stream())));
    return links.stream().filter(chosen::contains).toList();
  }

  private static List<Link> named(
      String kind, String name, List<Link> links, Function<Link, Stream<String>> names) {
    List<Link> found =
        links.stream().filter(link -> names.apply(link).anyMatch(name::equals)).toList();
    if (found.isEmpty()) {
      throw Spelling.unknown(kind, name, links.stream().flatMap(names).distinct());
    }
    return found;
  }
}
