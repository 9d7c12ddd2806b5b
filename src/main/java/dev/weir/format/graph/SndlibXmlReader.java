package dev.weir.format.graph;

import dev.weir.format.draft.Demand;
import dev.weir.format.draft.Draft;
import dev.weir.format.fields.RoutingCost;
import dev.weir.format.units.Notation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads SNDlib's XML: a network, or one of its traffic matrices, which has no links. */
public final class SndlibXmlReader {
  private SndlibXmlReader() {}

  public static void read(Element root, Draft draft) {
    Element meta = root.child("meta");
    String unit = meta == null ? null : meta.value("unit");
    if (unit != null) {
      SndlibEntries.stateUnit(unit, draft);
    }
    draft.time = meta == null ? null : meta.value("time");
    Element structure = root.child("networkStructure");
    if (structure == null && root.child("demands") == null) {
      throw draft.refuse(root.line(), "an SNDlib network needs a networkStructure or demands");
    }
    for (Element node : entries(structure, "nodes", "node")) {
      draft.sites.add(draft.at(node.line(), () -> site(node)));
    }
    for (Element link : entries(structure, "links", "link")) {
      draft.edges.add(draft.at(link.line(), () -> edge(link, draft)));
    }
    for (Element demand : entries(root, "demands", "demand")) {
      draft.demands.add(draft.at(demand.line(), () -> demand(demand, draft)));
    }
    RoutingCost.among(draft, SndlibEntries.ROUTING_COST);
    draft.hasLinks = !draft.edges.isEmpty();
    draft.hasDemands = root.child("demands") != null;
  }

  private static List<Element> entries(@Nullable Element owner, String list, String entry) {
    Element found = owner == null ? null : owner.child(list);
    return found == null ? List.of() : found.all(entry);
  }

  private static Draft.Site site(Element node) {
    String id = node.required("id");
    Element place = node.child("coordinates");
    double x = place == null ? Double.NaN : Notation.PLAIN.parse("x", place.required("x"));
    double y = place == null ? Double.NaN : Notation.PLAIN.parse("y", place.required("y"));
    return new Draft.Site(id, id, x, y, node.line());
  }

  private static Draft.Edge edge(Element link, Draft draft) {
    Element module = link.child("preInstalledModule");
    double installed =
        module == null ? 0 : draft.rates.parse("capacity", module.required("capacity"));
    String name = SndlibEntries.ROUTING_COST;
    double cost =
        RoutingCost.isChosen(draft, name) ? Notation.PLAIN.parse(name, link.required(name)) : 1;
    return SndlibEntries.edge(link.required("id"), ends(link), installed, cost, link.line());
  }

  private static Demand demand(Element demand, Draft draft) {
    Demand.Way way = ends(demand);
    List<Element> paths = entries(demand, "admissiblePaths", "admissiblePath");
    if (!paths.isEmpty()) {
      way =
          new Demand.Along(
              ends(demand),
              paths.stream()
                  .map(path -> path.all("linkId").stream().map(Element::text).toList())
                  .toList());
    }
    double amount = draft.rates.parse("demandValue", demand.required("demandValue"));
    return Demand.of(demand.value("id"), way, amount, demand.line());
  }

  private static Demand.Between ends(Element entry) {
    return new Demand.Between(entry.required("source"), entry.required("target"));
  }
}
