package dev.weir.web.edit;

import dev.weir.explain.Phrases;
import dev.weir.explain.Situation;
import dev.weir.format.units.Amounts;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says what an update changes, with the old and the new value. */
public final class EditWords {
  private EditWords() {}

  /** Returns "capacity from 10 to 5 Gbit/s", and the like for each field that differs. */
  public static String ofLink(Link before, Link after, @Nullable String unit) {
    List<String> changes = new ArrayList<>();
    if (before.state() != after.state()) {
      changes.add(Phrases.fromTo(Labels.of(before.state()), Labels.of(after.state())));
    }
    if (before.capacity() != after.capacity()) {
      changes.add(ofRate("capacity", before.capacity(), after.capacity(), unit));
    }
    if (before.cost() != after.cost()) {
      changes.add(
          "cost " + Phrases.fromTo(Amounts.number(before.cost()), Amounts.number(after.cost())));
    }
    if (!Objects.equals(before.from(), after.from()) || !Objects.equals(before.to(), after.to())) {
      changes.add("other ends");
    }
    if (!before.riskGroups().equals(after.riskGroups())) {
      changes.add("other risk groups");
    }
    return changes.isEmpty()
        ? "stays " + Labels.of(after.state()) + ", at " + Situation.amount(after.capacity(), unit)
        : String.join(", ", changes);
  }

  public static String ofRate(String field, double before, double after, @Nullable String unit) {
    String now = Situation.amount(after, unit);
    return field
        + " "
        + (before == after ? "stays " + now : Phrases.fromTo(Situation.amount(before, unit), now));
  }
}
