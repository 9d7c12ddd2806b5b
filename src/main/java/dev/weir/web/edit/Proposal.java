package dev.weir.web.edit;

import dev.weir.model.DemandOverride;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.LinkState;
import dev.weir.model.Network;
import dev.weir.model.Source;
import dev.weir.model.StateOverride;
import dev.weir.model.Text;
import dev.weir.topics.Change;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a request comes to: the records that it would write, and what they would change. */
public final class Proposal {
  /** A rate of more than this many times the present one may be a slip of the hand. */
  private static final double LARGE_RAISE = 2;

  private final NewestRecords records;
  private final Edit edit;
  private final Map<String, Link> links = new LinkedHashMap<>();
  private final Map<String, Double> demands = new LinkedHashMap<>();
  private final List<String> words = new ArrayList<>();
  private boolean mayHurt;
  private boolean raisesMuch;

  /** Works out a request, or refuses it. */
  public Proposal(EditRequest request, NewestRecords records) {
    this.records = records;
    Edit undo = request.undo();
    if (!Objects.equals(undo == null ? request.unit() : undo.unit(), records.unit())) {
      throw new InvalidInputException("the network's unit has changed since this was shown");
    }
    edit =
        undo != null
            ? undo
            : new Edit(
                request.unit(),
                request.linkIds().stream()
                    .map(id -> new Change<>(id, records.state(id), state(id, request)))
                    .toList(),
                request.sourceIds().stream()
                    .map(id -> new Change<>(id, records.demand(id), demand(id, request)))
                    .toList());
    if (edit.states().isEmpty() && edit.demands().isEmpty()) {
      throw new InvalidInputException("the edit names no link and no source");
    }
    edit.states().forEach(this::weighState);
    edit.demands().forEach(this::weighDemand);
  }

  /** Changes the state or the capacity, and keeps the other. */
  private @Nullable StateOverride state(String id, EditRequest request) {
    Link own = records.ownLink(id);
    StateOverride old =
        Objects.requireNonNullElse(records.state(id), new StateOverride(id, own.state()));
    String named = request.state();
    String typed = request.rate();
    LinkState state = named == null ? old.state() : Labels.parse(LinkState.class, "state", named);
    Double capacity = old.capacity();
    if (typed != null) {
      double read = TypedRate.read("capacity", typed, request.unit());
      capacity = read == own.capacity() ? null : read;
    }
    // A record that changes nothing would only hide the link's later ones.
    boolean isOwn = request.restore() || (state == own.state() && capacity == null);
    return isOwn ? null : new StateOverride(id, state, capacity);
  }

  private static @Nullable DemandOverride demand(String id, EditRequest request) {
    String typed = request.rate();
    return typed == null
        ? null
        : new DemandOverride(id, TypedRate.read("demand", typed, request.unit()));
  }

  private void weighState(Change<StateOverride> change) {
    StateOverride from = change.before();
    StateOverride to = change.after();
    requireCurrent(change, records.state(change.id()), to == null ? change.id() : to.id());
    Link own = records.ownLink(change.id());
    Link before = from == null ? own : from.applyTo(own);
    Link after = to == null ? own : to.applyTo(own);
    links.put(change.id(), after);
    words.add(change.id() + ": " + EditWords.ofLink(before, after, edit.unit()));
    mayHurt |= after.capacity() < before.capacity() || after.state().compareTo(before.state()) > 0;
    double usual = Math.max(own.capacity(), before.capacity());
    usual = Math.max(usual, records.scene().beforeCut().getOrDefault(change.id(), 0.0));
    raisesMuch |= after.capacity() > LARGE_RAISE * usual;
  }

  private void weighDemand(Change<DemandOverride> change) {
    DemandOverride from = change.before();
    DemandOverride to = change.after();
    requireCurrent(change, records.demand(change.id()), to == null ? change.id() : to.id());
    double own = records.ownDemand(change.id());
    double before = from == null ? own : from.demand();
    double after = to == null ? own : to.demand();
    demands.put(change.id(), after);
    words.add(change.id() + ": " + EditWords.ofRate("demand", before, after, edit.unit()));
    // A lower demand may cost the source itself, and a higher one the others.
    mayHurt |= after != before;
    raisesMuch |= after > LARGE_RAISE * Math.max(own, before);
  }

  /** An undo must not overwrite what somebody has written since. */
  private static <T> void requireCurrent(Change<T> change, @Nullable T current, String written) {
    if (!written.equals(change.id())) {
      throw new InvalidInputException(
          "the record of " + Text.quote(change.id()) + " has another id");
    }
    if (!Objects.equals(change.before(), current)) {
      throw new InvalidInputException(Text.quote(change.id()) + " has been changed again since");
    }
  }

  public Edit edit() {
    return edit;
  }

  /** Returns what would change, with the old and the new values. */
  public String words() {
    return String.join("; ", words);
  }

  /** Tells whether some source may get less. */
  public boolean mayHurt() {
    return mayHurt;
  }

  /** Tells whether a rate would more than double. */
  public boolean raisesMuch() {
    return raisesMuch;
  }

  /** Returns the links that it concerns, as they would be. */
  public List<Link> links() {
    return List.copyOf(links.values());
  }

  /** Returns a network as it would be after the edit. */
  public Network applyTo(Network network) {
    return network.with(
        network.settings(),
        network.links().stream().map(link -> links.getOrDefault(link.id(), link)).toList(),
        network.sources().stream().map(this::applyTo).toList());
  }

  private Source applyTo(Source source) {
    Double demand = demands.get(source.id());
    return demand == null ? source : source.withDemand(demand);
  }
}
