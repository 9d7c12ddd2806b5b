package dev.weir.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.explain.Flow;
import dev.weir.explain.Situation;
import dev.weir.model.InvalidInputException;
import dev.weir.model.Labels;
import dev.weir.model.Link;
import dev.weir.model.Text;
import dev.weir.web.live.SolvedEpoch;
import dev.weir.web.view.ColumnUnit;
import dev.weir.web.view.EditPreview;
import dev.weir.web.view.ExplanationView;
import dev.weir.web.view.LinkRow;
import dev.weir.web.view.MapView;
import dev.weir.web.view.SourceRow;
import dev.weir.web.view.TablePage;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Answers the page's questions about one epoch. */
final class Queries {
  private static final int ROWS = 50;

  /** Up to so many sources and links, the few solves that check advice take a moment. */
  private static final int MOST_CHECKED = 3_000;

  private final SolvedEpoch scene;
  private final Situation situation;
  private final Exchange request;

  /** A link, and the capacity that would undo its cut. */
  record LinkDetail(LinkRow link, @Nullable Double beforeCut) {}

  Queries(SolvedEpoch scene, Exchange request) {
    this.scene = scene;
    this.situation = scene.situation();
    this.request = request;
  }

  MapView map() {
    return MapView.of(situation);
  }

  TablePage<SourceRow> sources() {
    Predicate<String> search = TablePage.matching(request.parameter("search"));
    String link = request.parameter("link");
    String name = request.parameter("order");
    SourceRow.Order order =
        name.isEmpty() ? SourceRow.Order.WORST : Labels.parse(SourceRow.Order.class, "order", name);
    Predicate<Flow> filter =
        flow -> (link.isEmpty() || flow.crosses(link)) && search.test(flow.id());
    ColumnUnit unit = ColumnUnit.ofSources(situation);
    return TablePage.of(situation.flows(), filter, order.comparator, offset(), ROWS)
        .map(flow -> SourceRow.of(unit, flow, flow.rate()));
  }

  TablePage<LinkRow> links() {
    Predicate<String> search = TablePage.matching(request.parameter("search"));
    List<LinkRow> rows = LinkRow.allOf(situation, situation.links());
    return TablePage.of(
        rows, row -> search.test(row.searched()), LinkRow.WORST_FIRST, offset(), ROWS);
  }

  ExplanationView source() {
    Flow flow = situation.flow(request.parameter("id"));
    return ExplanationView.of(ExplanationView.explainer(situation, MOST_CHECKED).explain(flow));
  }

  LinkDetail link() {
    Link link = link(request.parameter("id"));
    return new LinkDetail(
        LinkRow.allOf(situation, List.of(link)).get(0), scene.beforeCut().get(link.id()));
  }

  /** Returns the link that the body names, with the capacity that it gives. */
  Link edited() throws IOException {
    JsonNode body = request.body();
    if (body.size() != 2 || !body.path("id").isTextual() || !body.path("capacity").isNumber()) {
      throw new InvalidInputException("the body must be an object with an id and a capacity");
    }
    return link(body.path("id").asText()).withCapacity(body.path("capacity").asDouble());
  }

  EditPreview preview(Link edited) {
    return EditPreview.of(situation, edited);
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
