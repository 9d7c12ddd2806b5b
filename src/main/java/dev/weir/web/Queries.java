package dev.weir.web;

import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.Text;
import dev.weir.web.edit.EditForm;
import dev.weir.web.live.Outage;
import dev.weir.web.live.SolvedEpoch;
import dev.weir.web.view.ColumnUnit;
import dev.weir.web.view.ExplanationView;
import dev.weir.web.view.GroupDetail;
import dev.weir.web.view.GroupRow;
import dev.weir.web.view.LinkDetail;
import dev.weir.web.view.LinkRow;
import dev.weir.web.view.MapView;
import dev.weir.web.view.NameOrder;
import dev.weir.web.view.SourceRow;
import dev.weir.web.view.Summary;
import dev.weir.web.view.TablePage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Answers the page's questions about one epoch. */
final class Queries {
  private static final int ROWS = 50;

  /** Up to so many sources and links, the few solves that check advice take a moment. */
  private static final int MOST_CHECKED = 3_000;

  private final SolvedEpoch scene;
  private final Situation situation;
  private final Map<String, Outage> outages;
  private final Exchange request;

  /** The parts of the page that show an epoch. */
  private enum Part {
    SUMMARY,
    MAP,
    SOURCES,
    LINKS,
    GROUPS,
    DETAIL
  }

  private enum LinkOrder {
    WORST,
    NAME
  }

  private enum GroupOrder {
    TREE,
    WORST
  }

  Queries(SolvedEpoch scene, Map<String, Outage> outages, Exchange request) {
    this.scene = scene;
    this.situation = scene.situation();
    this.outages = outages;
    this.request = request;
  }

  /**
   * Answers for all the {@code parts} of the page at once, so that they never show different
   * epochs. It leaves out those that the page has {@code kept}, if they have this epoch's {@code
   * stamp}. A part's own parameters start with its name, as in {@code links.search}.
   */
  Map<String, Object> view() {
    String stamp = scene.epoch().getEpoch() + "-" + scene.epoch().getStartedAt();
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("stamp", stamp);
    answer.put("epoch", scene.epoch().getEpoch());
    answer.put("solvedAt", scene.epoch().getStartedAt());
    List<Part> kept = stamp.equals(request.parameter("stamp")) ? parts("kept") : List.of();
    for (Part part : parts("parts")) {
      if (!kept.contains(part)) {
        String name = Labels.of(part);
        answer.put(name, new Queries(scene, outages, request.within(name + ".")).answer(part));
      }
    }
    return answer;
  }

  private List<Part> parts(String parameter) {
    return Arrays.stream(request.parameter(parameter).split(",", -1))
        .filter(name -> !name.isEmpty())
        .map(name -> Labels.parse(Part.class, parameter, name))
        .distinct()
        .toList();
  }

  private Object answer(Part part) {
    return switch (part) {
      case SUMMARY -> Summary.of(situation);
      case MAP -> map();
      case SOURCES -> sources();
      case LINKS -> links();
      case GROUPS -> groups();
      case DETAIL -> detail();
    };
  }

  /** What was selected may have been removed since, and that must not spoil the other parts. */
  private Map<String, Object> detail() {
    String id = request.parameter("id");
    try {
      return switch (request.parameter("kind")) {
        case "source" ->
            Map.of("source", source(), "form", EditForm.of(scene, situation.flow(id).source()));
        case "link" -> Map.of("link", link(), "form", EditForm.of(scene, link(id)));
        case "group" -> Map.of("group", GroupDetail.of(situation, id));
        default -> Map.of();
      };
    } catch (InvalidInputException e) {
      return Map.of("problem", String.valueOf(e.getMessage()));
    }
  }

  MapView map() {
    return MapView.of(situation, outages);
  }

  TablePage<SourceRow> sources() {
    String search = request.parameter("search");
    Predicate<String> found = TablePage.matching(search);
    Comparator<Flow> order =
        NameOrder.exactFirst(search, Flow::id)
            .thenComparing(order(SourceRow.Order.WORST).comparator);
    ColumnUnit unit = ColumnUnit.ofSources(situation);
    return TablePage.of(
            situation.flows(),
            chosenSources().and(flow -> found.test(flow.id())),
            order,
            offset(),
            ROWS)
        .map(flow -> SourceRow.of(unit, flow, flow.rate()));
  }

  /** Returns a test for the sources of the link or group that is asked for, or else for all. */
  private Predicate<Flow> chosenSources() {
    String link = request.parameter("link");
    String group = request.parameter("group");
    if (!link.isEmpty()) {
      return LinkDetail.users(situation, link, outages);
    }
    return group.isEmpty() ? flow -> true : GroupDetail.members(situation, group);
  }

  TablePage<LinkRow> links() {
    String search = request.parameter("search");
    Predicate<String> found = TablePage.matching(search);
    Comparator<LinkRow> order =
        switch (order(LinkOrder.WORST)) {
          case WORST -> LinkRow.WORST_FIRST;
          case NAME -> Comparator.comparing(LinkRow::id, NameOrder.NATURAL);
        };
    return TablePage.of(
        LinkRow.allOf(situation, situation.links()),
        row -> found.test(row.searched()),
        NameOrder.exactFirst(search, LinkRow::id).thenComparing(order),
        offset(),
        ROWS);
  }

  private TablePage<GroupRow> groups() {
    String search = request.parameter("search");
    Predicate<String> found = TablePage.matching(search);
    List<GroupRow> rows = GroupRow.allOf(situation);
    Comparator<Integer> order =
        switch (order(GroupOrder.TREE)) {
          case TREE -> Comparator.naturalOrder();
          case WORST -> Comparator.comparing(rows::get, GroupRow.WORST_FIRST);
        };
    Function<Integer, String> name = place -> rows.get(place).id();
    return TablePage.of(
            IntStream.range(0, rows.size()).boxed().toList(),
            place -> found.test(name.apply(place)),
            NameOrder.exactFirst(search, name).thenComparing(order),
            offset(),
            ROWS)
        .map(rows::get);
  }

  private <E extends Enum<E>> E order(E usual) {
    String name = request.parameter("order");
    return name.isEmpty() ? usual : Labels.parse(usual.getDeclaringClass(), "order", name);
  }

  ExplanationView source() {
    Flow flow = situation.flow(request.parameter("id"));
    return ExplanationView.of(ExplanationView.explainer(situation, MOST_CHECKED).explain(flow));
  }

  LinkDetail link() {
    Link link = link(request.parameter("id"));
    return LinkDetail.of(situation, link, outages, scene.beforeCut().get(link.id()));
  }

  private Link link(String id) {
    Link link = situation.link(id);
    if (link == null) {
      throw new InvalidInputException("there is no link " + Text.quote(id));
    }
    return link;
  }

  private int offset() {
    String text = request.parameter("offset");
    if (!text.matches("\\d{0,9}")) {
      throw new InvalidInputException("offset must be a whole number, but is " + Text.quote(text));
    }
    return text.isEmpty() ? 0 : Integer.parseInt(text);
  }
}
