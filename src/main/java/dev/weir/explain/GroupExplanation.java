package dev.weir.explain;

import dev.weir.format.result.TextTable;
import dev.weir.format.units.Amounts;
import dev.weir.model.Group;
import dev.weir.model.GroupStatus;
import dev.weir.model.GroupTree;
import dev.weir.model.LinkStatus;
import dev.weir.model.Source;
import dev.weir.model.Status;
import dev.weir.model.Text;
import dev.weir.model.text.Spelling;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Why a group has its total, and where that goes. */
public final class GroupExplanation {
  private static final String PREFIX = "group/";
  private static final int MOST_ROWS = 10;

  private final Situation situation;
  private final Tenancy tenancy;
  private final Group group;

  private GroupExplanation(Situation situation, Group group) {
    this.situation = situation;
    this.group = group;
    tenancy = situation.tenancy();
  }

  /** Finds the group that a name means: its id if no source has that, or {@code group/ID}. */
  public static Optional<GroupExplanation> of(Situation situation, String name) {
    GroupTree tree = situation.groups();
    if (tree.size() == 0 || situation.flows().stream().anyMatch(flow -> flow.id().equals(name))) {
      return Optional.empty();
    }
    boolean prefixed = name.startsWith(PREFIX) && tree.index(name) == GroupTree.TOP;
    String id = prefixed ? name.substring(PREFIX.length()) : name;
    if (tree.index(id) != GroupTree.TOP) {
      return Optional.of(new GroupExplanation(situation, tree.groups().get(tree.index(id))));
    }
    Stream<String> groups = tree.groups().stream().map(Group::id);
    throw prefixed
        ? Spelling.unknown("group", id, groups)
        : Spelling.unknown(
            "source or group", id, Stream.concat(groups, situation.flows().stream().map(Flow::id)));
  }

  /** Returns the sentences that say what decided a group's total. */
  public static List<String> reason(Situation situation, Group group) {
    return new GroupExplanation(situation, group).reason(situation.tenancy().flows(group));
  }

  /** Prints it for a terminal. */
  public void print(PrintWriter out) {
    List<Flow> flows = tenancy.flows(group);
    GroupStatus total = tenancy.total(group);
    List<String> lines = new ArrayList<>();
    lines.add(
        "The group %s gets %s for %s, with a demand of %s."
            .formatted(
                group.id(),
                situation.amount(total.rate()),
                Text.count(flows.size(), "source"),
                situation.amount(total.demand())));
    lines.add(limits());
    lines.add("");
    lines.addAll(reason(flows));
    lines.forEach(line -> out.println(Text.printable(line)));
    printParts(flows, out);
  }

  private String limits() {
    double guarantee = tenancy.guarantee(group);
    return "It is %s, with a weight of %s, %s and %s."
        .formatted(
            group.parent() == null ? "at the top" : "a part of " + group.parent(),
            Amounts.number(group.weight()),
            guarantee == 0 ? "no guarantee" : "a guarantee of " + situation.amount(guarantee),
            group.maxRate() == Source.NO_CEILING
                ? "no maxRate"
                : "a maxRate of " + situation.amount(group.maxRate()));
  }

  private List<String> reason(List<Flow> flows) {
    GroupReasons reasons = new GroupReasons(situation);
    if (situation.status() != Status.OPTIMAL) {
      return List.of("Decided by " + Cause.UNSETTLED.words() + ".");
    }
    Optional<Group> capped = tenancy.atCeiling(group.id());
    if (capped.isPresent()) {
      return List.of("Decided by a ceiling.", reasons.ceiling(capped.get()));
    }
    List<LinkStatus> links =
        flows.stream()
            .map(flow -> Diagnosis.of(situation, flow))
            .filter(
                diagnosis ->
                    diagnosis.cause() != Cause.GROUP_CEILING
                        && diagnosis.best() != null
                        && diagnosis.route().isUp())
            .flatMap(diagnosis -> diagnosis.links().stream())
            .distinct()
            .toList();
    if (links.isEmpty()) {
      return List.of(
          "Decided by its own parts.",
          "None of its sources could use more, so no share or guarantee limits it.");
    }
    Optional<Group> held = tenancy.atGuarantee(group.id());
    return held.isPresent()
        ? List.of("Decided by a guarantee.", reasons.guarantee(held.get(), links))
        : List.of("Decided by its share.", reasons.share(group.id(), links));
  }

  private void printParts(List<Flow> flows, PrintWriter out) {
    record Part(String kind, String id, double rate, double demand) {}
    List<Part> parts = new ArrayList<>();
    for (Group child : tenancy.children(group.id())) {
      parts.add(
          new Part(
              "group", child.id(), tenancy.total(child).rate(), tenancy.total(child).demand()));
    }
    flows.stream()
        .filter(flow -> group.id().equals(flow.source().group()))
        .forEach(
            flow -> parts.add(new Part("source", flow.id(), flow.rate(), flow.source().demand())));
    if (parts.isEmpty()) {
      return;
    }
    TextTable table = new TextTable("llrr", "part", "", "rate", "demand");
    parts.stream()
        .sorted(Comparator.comparingDouble(Part::rate).reversed())
        .limit(MOST_ROWS)
        .forEach(
            part ->
                table.add(
                    part.kind(),
                    part.id(),
                    situation.amount(part.rate()),
                    situation.amount(part.demand())));
    out.println();
    table.print(out);
    if (parts.size() > MOST_ROWS) {
      out.printf(Locale.ROOT, "(the %d largest of %,d)%n", MOST_ROWS, parts.size());
    }
  }
}
