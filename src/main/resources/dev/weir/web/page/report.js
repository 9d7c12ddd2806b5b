// The entry of a report, which carries its data with it.
import { mapAfter } from "./failure.js";
import { addTotals } from "./figures.js";
import { addPlot } from "./plot.js";
import { pageOf } from "./table.js";
import { $, count, counted, duration, element, printable } from "./text.js";
import { createView } from "./view.js";

const report = JSON.parse($("#report").textContent);
const { summary } = report;

document.title = `Weir: ${printable(report.title)}`;
$("#subject").textContent = printable(report.title);
$("#solve").textContent = `${report.method}: ${summary.status} after ${counted(report.rounds, "round")}, ${duration(report.millis)}`;
$("#banner").hidden = report.changes.length === 0;
$("#banner").textContent = printable(`With the ${report.changes.join("; ")}. Under each rate is its change.`);

addTotals()(summary);
const residual = report.method === "newton" ? "Each level starts anew." : "The relative change of the rates.";
addPlot("Residual by round", residual, { [report.method]: report.residuals });
if (Object.keys(report.distances).length) {
  const leftOut = report.leftOut.length ? ` Left out, for incremental: ${report.leftOut.join("; ")}.` : "";
  addPlot("Distance from the optimum by round", "Euclidean, relative to the optimum." + leftOut, report.distances);
}

$("[data-tab=failures]").hidden = false;
$("#intact").textContent = report.failures
  ? `Each cable is cut in turn. With no cut, ${report.failures.served} of the demand is served. Select a cut to see it on the map.`
  : "The network is large, so the cables were not cut. Add --failures, or run weir failures.";

$("[data-tab=plan]").hidden = !report.plan;
$("#outlook").append(...(report.plan?.summary ?? []).map((sentence) => element("span", sentence)));

function noted(page, held, all) {
  return { ...page, note: held < all ? `; the report holds the worst ${count(held)} of ${count(all)}` : "" };
}

const groups = new Map(report.groups.map((group) => [group.id, group]));
const reasons = new Map(Object.entries(report.groupReasons));
const isWithin = (id, group) => groups.has(id) && (id === group || isWithin(groups.get(id).parent, group));

/** Returns the sources of a link or of a group, or with neither all. */
const sourcesOf = ({ link, group }) =>
  report.sources.filter((source) => (link ? source.links.includes(link) : !group || isWithin(source.group, group)));

const worstFew = (sources) => ({ total: sources.length, rows: sources.slice(0, 4) });

/** Each takes an id, and returns its details if the report holds them. */
const DETAILS = {
  source: (id) => report.whys.find((why) => why.id === id),
  link(id) {
    const link = [...report.links, ...report.map.links].find((row) => row.id === id);
    const outage = new Map(Object.entries(report.outages)).get(id);
    return link && { link, outage, users: worstFew(sourcesOf({ link: id })) };
  },
  group: (id) => groups.has(id) && { group: groups.get(id), reason: reasons.get(id), users: worstFew(sourcesOf({ group: id })) },
  failure: (id) => report.failures?.rows.find((row) => row.id === id),
};

/** Each takes the query for one part of the page, and answers as the live page's server does. */
const PARTS = {
  summary: () => summary,
  map({ id }) {
    const failure = DETAILS.failure(id);
    return failure ? mapAfter(report.map, failure, report.failures.links) : report.map;
  },
  detail({ kind, id }) {
    const found = kind && DETAILS[kind](id);
    return !kind ? {} : found ? { [kind]: found } : { problem: `The report does not hold the ${kind} "${id}".` };
  },
  sources: (query) => noted(pageOf(sourcesOf(query), query), report.sources.length, summary.sources),
  links: (query) => noted(pageOf(report.links, query, (link) => [link.id, link.from, link.to].join(" ")), report.links.length, summary.links),
  groups(query) {
    const rows = query.order === "worst" ? d3.sort(report.groups, (group) => group.kind !== "UNDER", (group) => group.served) : report.groups;
    const note = groups.size < summary.groups ? `; the report holds the first ${count(groups.size)} of ${count(summary.groups)}` : "";
    return { ...pageOf(rows, query), note };
  },
  plan: (query) => noted(pageOf(report.plan.rows, query), report.plan.rows.length, report.plan.cables),
  failures(query) {
    const { rows, cables } = report.failures ?? { rows: [], cables: 0 };
    return noted(pageOf(rows, query), rows.length, cables);
  },
};

createView(async (parts, stamp, kept) => {
  const wanted = Object.entries(parts).filter(([name]) => !kept.includes(name));
  return { stamp, ...Object.fromEntries(wanted.map(([name, query]) => [name, PARTS[name](query)])) };
});
