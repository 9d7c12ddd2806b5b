// The entry of a report, which carries its data with it.
import { addTotals } from "./figures.js";
import { addPlot } from "./plot.js";
import { pageOf } from "./table.js";
import { $, count, counted, duration, printable } from "./text.js";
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
  ? `Each cable is cut in turn. With no cut, ${report.failures.served} of the demand is served.`
  : "The network is large, so the cables were not cut. Add --failures, or run weir failures.";

function find(rows, kind, id) {
  const found = rows.find((row) => row.id === id);
  if (!found) throw new Error(`The report does not hold the ${kind} "${id}".`);
  return found;
}

function noted(page, held, all) {
  return { ...page, note: held < all ? `; the report holds the worst ${count(held)} of ${count(all)}` : "" };
}

createView({
  map: async () => report.map,
  source: async (id) => find(report.whys, "source", id),
  link: async (id) => ({ link: find([...report.links, ...report.map.links], "link", id) }),
  async sources({ link, order, ...query }) {
    const crossing = report.sources.filter((source) => !link || source.links.includes(link));
    const sorted = order === "worst" ? crossing : d3.sort(crossing, (source) => -source[order]);
    return noted(pageOf(sorted, (source) => source.id, query), report.sources.length, summary.sources);
  },
  async links(query) {
    const page = pageOf(report.links, (link) => [link.id, link.from, link.to].join(" "), query);
    return noted(page, report.links.length, summary.links);
  },
  async failures(query) {
    const { rows, cables } = report.failures ?? { rows: [], cables: 0 };
    return noted(pageOf(rows, (cut) => cut.name, query), rows.length, cables);
  },
})();
