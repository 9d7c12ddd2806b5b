// What the panel says of the selected source, link, group or failure.
import { select } from "./selection.js";
import { button, count, counted, element, named, percent } from "./text.js";

const LINK_STATES = {
  DOWN: "is down.",
  DRAINING: "is draining: it carries only what has no other way.",
  SHORT: "is full, and holds sources below their demands.",
  FULL: "is full, but costs no source its demand.",
  OVER: "has room, but is above the target load.",
  OPEN: "has room.",
};

const GROUP_STATES = {
  UNDER: "gets less than its guarantee.",
  CAPPED: "is at its ceiling.",
  SHORT: "gets less than its sources ask for.",
  MET: "gets, in all, what its sources ask for.",
};

function name(kind, id) {
  const made = named("button.name", id);
  made.addEventListener("click", () => select(kind, id));
  return made;
}

const hops = (links) => links.flatMap((id, hop) => [" ", element("span.hop", name("link", id), hop < links.length - 1 ? "," : "")]);

const notes = (sources) => list(sources.map((source) => [name("source", source.id), ": " + source.summary]));

const paragraph = (text) => (text ? [element("p", text)] : []);

/** Returns the elements of an explanation. */
export function sourceFacts(why) {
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
    notes(link.rivals),
  ]);
  const advice = why.advice.length ? [list(why.advice.map((text) => [text]))] : [];
  if (advice.length && !why.checked) {
    advice.push(element("p.note", "weir explain checks each by solving again."));
  }
  return [
    element("h2", named("b", why.id), " " + why.standing),
    parts([
      ["Decided by " + why.cause, [element("p", why.reason)]],
      [routes.length === 1 ? "Route" : "Routes, the preferred first", routes],
      ["Bottlenecks and their top users", bottlenecks],
      [why.checked ? "What would help, by solving again" : "What may help", advice],
    ]),
  ];
}

/** Returns the elements that describe a link. `listUsers` shows all its sources. */
export function linkFacts({ link, users, outage }, listUsers) {
  const ofCapacity = (part) => (link.capacity > 0 ? ` (${percent(part)})` : "");
  const demands = `${link.demandText}${ofCapacity(link.pressure)} from ${counted(link.sources, "source")}`;
  const unseen = ["DOWN", "DRAINING"].includes(link.kind) && "That is not known, since it happened before the page was opened.";
  return [
    element("h2", named("b", link.id), " " + LINK_STATES[link.kind]),
    parts([
      ["Direction", paragraph(link.from && link.to && `${link.from} to ${link.to}`)],
      ["Load", paragraph(`${link.loadText} of ${link.capacityText}${ofCapacity(link.use)}`)],
      ["Demands", paragraph(link.kind !== "DOWN" && demands)],
      ["Filled by", paragraph(link.worth)],
      ["Whose traffic moved", outage ? outageFacts(outage) : paragraph(unseen)],
      usersPart(users, listUsers, !outage?.sources),
    ]),
  ];
}

function usersPart({ total, rows }, listUsers, namesWorst = true) {
  const useOf = ({ id, rateText, demand, demandText, unit }) => ({
    id,
    summary: demand > 0 ? `${rateText} of ${demandText} ${unit}` : `${rateText} ${unit}`,
  });
  const all = total ? [button("button", `List its ${counted(total, "source")}`, listUsers)] : [];
  return namesWorst && total ? ["Its worst sources, with rate and demand", [notes(rows.map(useOf)), ...all]] : ["Its sources", all];
}

/** Returns the elements that describe a group. */
export function groupFacts({ group, reason = [], users }, listUsers) {
  const amount = (cell) => cell && `${cell} ${group.unit}`.trim();
  return [
    element("h2", named("b", group.id), " " + GROUP_STATES[group.kind]),
    parts([
      ["Why", reason.length ? [element("p.wide", reason.join(" "))] : []],
      ["Rate", paragraph(`${amount(group.rateCell)} for demands of ${amount(group.demandCell)}`)],
      ["Weight", [element("p", String(group.weight), ...(group.parent === null ? [] : [" within ", name("group", group.parent)]))]],
      ["Guarantee", paragraph(amount(group.guaranteeCell))],
      ["Ceiling", paragraph(amount(group.ceilingCell))],
      usersPart(users, listUsers),
    ]),
  ];
}

function outageFacts({ sources, rerouted, largest, detours }) {
  if (!sources) return paragraph("No source was using it.");
  return [
    element("p.wide", `${counted(sources, "source")} used it, and ${count(rerouted)} moved to other routes.`),
    notes(largest),
    ...(detours.length ? [element("p", "Took over:", ...hops(detours))] : []),
  ];
}

/** Returns the elements that describe a failure. */
export function failureFacts({ name: title, links, servedText, change, peak, losers, hottest }) {
  return [
    element("h2", "Without ", named("b", title), `, ${servedText} of the demand is served (${change} points).`),
    parts([
      ["Down", [element("p", ...hops(links))]],
      ["Least peak", paragraph(`${peak}, to carry in full every demand that still has a route`)],
      ["Who loses most of their demand", losers.length ? [notes(losers)] : paragraph("No source loses any.")],
      ["Hottest links after it", hottest.length ? [list(hottest.map(({ id, use }) => [name("link", id), ": " + percent(use)]))] : []],
    ]),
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
    element("p", headline),
    list(losers.map((loser) => [named("span", loser.id), ": " + loser.summary])),
    element("p.note", totals.join("; ")),
  ];
}
