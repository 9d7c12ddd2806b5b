package dev.weir.web.edit;

import dev.weir.explain.Situation;
import dev.weir.explain.failures.Cable;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Source;
import dev.weir.web.live.SolvedEpoch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What can be edited of the selected link or source.
 *
 * @param state null for a source
 * @param rate its capacity or demand
 * @param reverse the other direction of a link's cable, if it has one
 * @param standIn says which record stands in for its own values, if one does
 * @param restore null if it has its usual values
 */
public record EditForm(
    String id,
    @Nullable String unit,
    @Nullable String state,
    String rate,
    @Nullable String reverse,
    @Nullable String standIn,
    @Nullable Restore restore) {

  /**
   * The way back to the usual values.
   *
   * @param rate the capacity to set; null if removing the record that stands in is enough
   */
  record Restore(String to, @Nullable String rate) {}

  public static EditForm of(SolvedEpoch scene, Link link) {
    Situation situation = scene.situation();
    Link own = scene.overrides().ownLinks().get(link.id());
    Double beforeCut = scene.beforeCut().get(link.id());
    Restore restore = null;
    if (own != null) {
      restore =
          new Restore(
              own.state() == LinkState.UP
                  ? situation.amount(own.capacity())
                  : Labels.of(own.state()),
              null);
    } else if (beforeCut != null) {
      restore = new Restore(situation.amount(beforeCut), beforeCut.toString());
    }
    return new EditForm(
        link.id(),
        situation.settings().unit(),
        Labels.of(link.state()),
        situation.amount(link.capacity()),
        Cable.reverseOf(link.id(), List.copyOf(situation.links())).orElse(null),
        own == null
            ? null
            : "A state/ record stands in for the link's own values, which are %s and %s."
                .formatted(Labels.of(own.state()), situation.amount(own.capacity())),
        restore);
  }

  public static EditForm of(SolvedEpoch scene, Source source) {
    Situation situation = scene.situation();
    Double own = scene.overrides().ownDemands().get(source.id());
    return new EditForm(
        source.id(),
        situation.settings().unit(),
        null,
        situation.amount(source.demand()),
        null,
        own == null
            ? null
            : "A demand/ record stands in for the source's own demand of %s."
                .formatted(situation.amount(own)),
        own == null ? null : new Restore(situation.amount(own), null));
  }
}
