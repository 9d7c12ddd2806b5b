// What the panel under the map says of the selected source or link.
import { button, counted, element, percent } from "./text.js";

const LINK_STATES = {
  DOWN: "is down.",
  SHORT: "is full, and holds sources below their demands.",
  FULL: "is full, but costs no source its demand.",
  OPEN: "has room.",
};

/** Returns the elements of an explanation. `pick` takes a kind and an id. */
export function sourceFacts(why, pick) {
  const name = (kind, id) => button("button.name", id, () => pick(kind, id));
  const hops = (links) =>
    links.flatMap((id, hop) => [" ", element("span.hop", name("link", id), hop < links.length - 1 ? "," : "")]);
  const routes = why.routes.map((route, place) =>
    why.routes.length === 1
      ? element("p", ...hops(route.links))
      : element(
          route.part > 0 ? "p.route" : "p.route.unused",
          element("b", String(place + 1)),
          " " + route.summary,
          element("span.hops", ...hops(route.links)),
        ),
  );
  const bottlenecks = why.bottlenecks.flatMap((link) => [
    element("p", name("link", link.link), ": " + link.summary),
    list(link.rivals.map((rival) => [name("source", rival.id), ": " + rival.summary])),
  ]);
  const advice = why.advice.length ? [list(why.advice.map((text) => [text]))] : [];
  if (advice.length && !why.checked) {
    advice.push(element("p.note", "weir explain checks each by solving again."));
  }
  return [
    element("h2", element("b", why.id), " " + why.standing),
    parts([
      ["Decided by " + why.cause, [element("p", why.reason)]],
      [routes.length === 1 ? "Route" : "Routes, the preferred first", routes],
      ["Bottlenecks and their top users", bottlenecks],
      [why.checked ? "What would help, by solving again" : "What may help", advice],
    ]),
  ];
}

/** Returns the elements that describe a link. */
export function linkFacts(link) {
  const ends = link.from && link.to ? `${link.from} to ${link.to}` : "";
  const ofCapacity = (part) => (link.capacity > 0 ? ` (${percent(part)})` : "");
  const facts = [
    ["Direction", ends],
    ["Load", `${link.loadText} of ${link.capacityText}${ofCapacity(link.use)}`],
    ["Demands", `${link.demandText}${ofCapacity(link.pressure)} from ${counted(link.sources, "source")}`],
    ["Filled by", link.worth],
  ];
  return [
    element("h2", element("b", link.id), " " + LINK_STATES[link.kind]),
    parts(facts.map(([title, text]) => [title, text ? [element("p", text)] : []])),
  ];
}

function parts(sections) {
  const filled = sections.filter(([, body]) => body.length);
  return element("div.parts", ...filled.map(([title, body]) => element("div", element("h3", title), ...body)));
}

function list(items) {
  return element("ul", ...items.map((children) => element("li", ...children)));
}

/** Returns the elements that say who would lose by an edit. */
export function previewFacts({ headline, losers, totals }) {
  return [
    element("p", element("b", headline)),
    list(losers.map((loser) => [`${loser.id}: ${loser.summary}`])),
    element("p.note", totals.join("; ")),
  ];
}
