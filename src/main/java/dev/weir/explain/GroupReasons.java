package dev.weir.explain;

import dev.weir.format.units.Amounts;
import dev.weir.model.Group;
import dev.weir.model.LinkStatus;
import dev.weir.model.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says how groups decide a rate. */
final class GroupReasons {
  private static final int LISTED = 3;

  private final Situation situation;
  private final Tenancy tenancy;

  GroupReasons(Situation situation) {
    this.situation = situation;
    tenancy = situation.tenancy();
  }

  String ceiling(Group group) {
    return "The group %s has its maxRate of %s, which holds for the total of its %s."
        .formatted(
            group.id(),
            situation.amount(group.maxRate()),
            Text.count(tenancy.flows(group).size(), "source"));
  }

  String guarantee(Group group, List<LinkStatus> links) {
    double owed = tenancy.guarantee(group);
    double total = tenancy.total(group).rate();
    String standing =
        total < owed * (1 - Diagnosis.SAME)
            ? "The group %s has %s of its guarantee of %s, since %s no room for more."
                .formatted(
                    group.id(),
                    situation.amount(total),
                    situation.amount(owed),
                    Phrases.names(links) + (links.size() == 1 ? " has" : " have"))
            : "The group %s has its guarantee of %s, which is at least its share of %s."
                .formatted(group.id(), situation.amount(owed), Phrases.names(links));
    return standing + elsewhere(group, links, "guarantee");
  }

  String share(@Nullable String id, List<LinkStatus> links) {
    StringBuilder text =
        new StringBuilder(Phrases.are(links) + " full, and divided among groups first.");
    List<Group> chain = tenancy.chain(id);
    if (chain.isEmpty()) {
      text.append(" The sources in no group count together as one group with a weight of 1.");
    }
    for (int at = chain.size() - 1; at >= 0; at--) {
      Group group = chain.get(at);
      text.append(
          " %s %s has %s, with a weight of %s."
              .formatted(
                  at == chain.size() - 1 ? "The group" : "Of that,",
                  group.id(),
                  situation.amount(tenancy.total(group).rate()),
                  Amounts.number(group.weight())));
    }
    if (!chain.isEmpty()) {
      text.append(elsewhere(chain.get(chain.size() - 1), links, "share"));
    }
    List<String> rivals = tenancy.guaranteedRivals(id, links).stream().map(Group::id).toList();
    if (!rivals.isEmpty()) {
      text.append(" Guarantees come first, and hold there for ")
          .append(Phrases.list(rivals, LISTED))
          .append('.');
    }
    return text.toString();
  }

  private String elsewhere(Group group, List<LinkStatus> links, String what) {
    double rate = tenancy.elsewhere(group, links);
    return rate <= Diagnosis.SAME * tenancy.total(group).rate()
        ? ""
        : " %s sends %s elsewhere, which counts towards its %s here."
            .formatted(group.id(), situation.amount(rate), what);
  }
}
