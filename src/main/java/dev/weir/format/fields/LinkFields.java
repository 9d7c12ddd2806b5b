package dev.weir.format.fields;

import dev.weir.format.draft.Draft;
import dev.weir.format.units.LineSpeeds;
import dev.weir.format.units.Notation;
import dev.weir.format.units.Rate;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.LinkState;
import dev.weir.model.Text;
import dev.weir.model.text.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the columns of a table, or the attributes of a graph's edges, say about links beyond
 * their ends: capacity, routing cost, state, risk groups, direction, and a speed in a label.
 */
public final class LinkFields {
  /** The values of one edge, by the place of their names. An absent value is empty. */
  public interface Values {
    String get(int place);
  }

  private static final Pattern NUMBER = Pattern.compile("[+-]?[.,]?\\d");

  private final Draft draft;
  private final List<String> names;
  private final List<String> keys;
  private final Capacities capacities;
  private final CostValues costs = new CostValues();
  private final int cost;
  private final int[] states;
  private final int[] riskGroups;
  private final int[] directions;
  private final int[] labels;
  private final BitSet used = new BitSet();
  private final Map<Integer, Rate> labelSpeeds = new HashMap<>();
  private int withoutCost;
  private int down;
  private @Nullable String unknownState;

  /** Takes the places that may hold a capacity, the surest first. */
  public LinkFields(Draft draft, Headings headings, int[] capacityPlaces, List<Values> edges) {
    this.draft = draft;
    names = headings.names();
    keys = IntStream.range(0, names.size()).mapToObj(place -> key(headings, place)).toList();
    capacities = new Capacities(draft, headings, capacityPlaces, edges);
    cost =
        edges.isEmpty()
            ? -1
            : RoutingCost.find(
                draft,
                headings,
                place ->
                    edges.stream().anyMatch(edge -> NUMBER.matcher(edge.get(place)).lookingAt()));
    states = places(LinkWords::namesState);
    directions = places(LinkWords::namesDirection);
    labels = places(LinkWords::namesLabel);
    riskGroups = places(LinkWords::namesRiskGroups);
    Arrays.stream(states).forEach(used::set);
    Arrays.stream(riskGroups).forEach(used::set);
  }

  /** A heading that {@code --column} names goes by its field, unless it tells more about states. */
  private static String key(Headings headings, int place) {
    String own = headings.key(place);
    if (IntStream.of(headings.chosen("state")).anyMatch(chosen -> chosen == place)) {
      return LinkWords.namesState(own) ? own : "state";
    }
    if (IntStream.of(headings.chosen("riskGroups")).anyMatch(chosen -> chosen == place)) {
      return "riskgroups";
    }
    return headings.isFree(place) ? own : "";
  }

  private int[] places(Predicate<String> kind) {
    return IntStream.range(0, keys.size()).filter(place -> kind.test(keys.get(place))).toArray();
  }

  /** Returns the place of the routing cost, or -1. */
  public int costPlace() {
    return cost;
  }

  /** Adds the edge to the draft. */
  public void add(Draft.Edge plain, Values values, Notation notation) {
    boolean noMetric = cost >= 0 && Words.isGap(values.get(cost));
    double amount =
        cost < 0 || noMetric ? 1 : costs.read(names.get(cost), values.get(cost), notation);
    DoubleSupplier capacity = () -> capacities.of(values, notation);
    boolean isDown = isDown(values);
    LinkState state = state(values, isDown);
    double room =
        state == LinkState.DOWN ? whileDown(capacity) : isDown ? 0 : capacity.getAsDouble();
    Draft.Edge edge =
        directed(plain, values)
            .with("cost", amount)
            .with("capacity", room)
            .with("state", Labels.of(state))
            .with(
                "riskGroups",
                Arrays.stream(riskGroups)
                    .mapToObj(values::get)
                    .map(LinkWords::names)
                    .flatMap(List::stream)
                    .toList());
    for (int i = 0; i < labels.length && Double.isNaN(edge.capacity()); i++) {
      Rate speed = LineSpeeds.inLabel(values.get(labels[i]));
      if (speed != null && labelSpeeds.putIfAbsent(draft.edges.size(), speed) == null) {
        used.set(labels[i]);
      }
    }
    withoutCost += noMetric ? 1 : 0;
    down += isDown && state != LinkState.DOWN ? 1 : 0;
    draft.edges.add(edge);
  }

  /**
   * Only Weir's own heading makes a link's state down. Under the others it gets a capacity of 0,
   * which readers of every format version understand.
   */
  private LinkState state(Values values, boolean isDown) {
    if (isDown) {
      return keys.contains("state") ? LinkState.DOWN : LinkState.UP;
    }
    return Arrays.stream(states).mapToObj(values::get).anyMatch(LinkWords::isDraining)
        ? LinkState.DRAINING
        : LinkState.UP;
  }

  /** A port that is down often shows no speed, or a word such as "auto". */
  private static double whileDown(DoubleSupplier capacity) {
    try {
      double given = capacity.getAsDouble();
      return given > 0 ? given : 0;
    } catch (InvalidInputException noSpeed) {
      return 0;
    }
  }

  private boolean isDown(Values values) {
    boolean any = false;
    for (int place : states) {
      Boolean isDown = LinkWords.isDown(keys.get(place), values.get(place));
      if (isDown == null && unknownState == null) {
        unknownState = Text.quote(values.get(place)) + " under " + Text.quote(names.get(place));
      }
      any |= isDown != null && isDown;
    }
    return any;
  }

  private Draft.Edge directed(Draft.Edge edge, Values values) {
    for (int place : directions) {
      LinkWords.Direction direction = LinkWords.direction(keys.get(place), values.get(place));
      if (direction != null && edge.from() != null) {
        used.set(place);
        return (direction == LinkWords.Direction.BACK ? edge.reversed() : edge)
            .withTwoWay(direction == LinkWords.Direction.BOTH);
      }
    }
    return edge;
  }

  /** Ends the links with their notes. The caller says which names it has read itself. */
  public void finish(IntPredicate read) {
    if (cost >= 0) {
      draft.note(
          "routes go by "
              + Text.quote(names.get(cost))
              + (withoutCost == 0
                  ? ""
                  : ", which is taken as 1 for " + Text.count(withoutCost, "link") + " without it")
              + "; --route-by chooses another cost, or hops");
    }
    if (down > 0) {
      draft.note(
          Text.count(down, "link")
              + " marked as down "
              + (down == 1 ? "has" : "have")
              + " a capacity of 0");
    }
    if (unknownState != null) {
      draft.note(unknownState + " is not known, so it is taken as up");
    }
    if (!labelSpeeds.isEmpty()) {
      takeLabelSpeeds();
    }
    IntStream.range(0, names.size())
        .filter(
            place ->
                place != cost && !capacities.reads(place) && !used.get(place) && !read.test(place))
        .mapToObj(names::get)
        .filter(name -> !name.isEmpty())
        .forEach(draft.ignored::add);
  }

  /** A label is only a hint, so it gives way where its unit would clash with plain numbers. */
  private void takeLabelSpeeds() {
    String standIn = draft.options.defaultCapacity();
    boolean plainStandIn =
        standIn != null && !Double.isNaN(Notation.PLAIN.read(Words.trim(standIn)));
    String links = Text.count(labelSpeeds.size(), "link");
    if (draft.rates.hasBareNumbers() || (plainStandIn && !draft.rates.explainsPlainNumbers())) {
      draft.note(
          "ignored the speeds in the labels of "
              + links
              + ", since other capacities have no unit; --unit names it");
      return;
    }
    labelSpeeds.forEach(
        (index, speed) ->
            draft.edges.set(index, draft.edges.get(index).with("capacity", draft.rates.of(speed))));
    draft.note("took the speeds of " + links + " from labels");
  }
}
