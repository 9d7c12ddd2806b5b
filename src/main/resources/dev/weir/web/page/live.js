// The entry of the live page.
import { showChanges } from "./changes.js";
import { createEditor } from "./editor.js";
import { addTotals } from "./figures.js";
import { listen, server } from "./server.js";
import { $, clock, count, counted, duration, element, printable } from "./text.js";
import { addTrend } from "./trend.js";
import { createView } from "./view.js";

const STATES = { LOADING: "Loading", LIVE: "● Live", STOPPED: "■ No job", BEHIND: "▲ Behind", OFFLINE: "✕ Offline" };

const showTotals = addTotals();
const trends = [
  addTrend("Total shortfall", (epoch) => epoch.shortfall, (epoch) => epoch.shortfallText),
  addTrend("Update lag", (epoch) => epoch.lag, (epoch) => duration(epoch.lag)),
  addTrend("Epoch time", (epoch) => epoch.millis, (epoch) => duration(epoch.millis), (epoch) => counted(epoch.rounds, "round")),
];
const editor = createEditor(server);
let refresh;
let shown;

listen(show, () => {
  shown = undefined;
  showHealth({ state: "OFFLINE", message: "The page's server does not answer. Trying again." });
});

function show(bulletin) {
  const { summary, health } = bulletin;
  $("#subject").textContent = bulletin.job + (bulletin.editable ? "" : " (read-only)");
  $("#flink").hidden = !bulletin.flink;
  $("#flink").href = bulletin.flink ?? "";
  const epoch = summary && `${bulletin.epoch} ${bulletin.solvedAt}`;
  if (epoch && epoch !== shown) showEpoch(bulletin);
  shown = epoch;
  showHealth(health);
  showRejections(bulletin.rejections);
  trends.forEach((trend) => trend(bulletin.history, bulletin.changes));
  if (summary) showChanges(bulletin.changes);
}

function showEpoch(bulletin) {
  const { summary } = bulletin;
  const status = summary.status === "optimal" ? "optimal" : `${summary.status}: safe, not proved optimal`;
  const when = new Date(bulletin.solvedAt).toDateString() === new Date().toDateString() ? clock : dated;
  $("#solve").textContent = `Epoch ${count(bulletin.epoch)} at ${when(bulletin.solvedAt)}, ${status}`;
  showTotals(summary);
  editor.allow(bulletin, summary.unit);
  refresh ??= createView(server, editor.show);
  refresh();
}

function dated(millis) {
  return new Date(millis).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" });
}

function showHealth({ state, message }) {
  const stale = state !== "LIVE" && refresh !== undefined;
  $("#health").hidden = false;
  $("#health").className = state;
  $("#health").textContent = STATES[state];
  $("#banner").hidden = !message;
  $("#banner").className = "banner " + state;
  $("#banner").textContent = printable(message) + (stale ? " The rates below are the last known." : "");
  document.body.classList.toggle("stale", stale && state === "OFFLINE");
  document.title = state === "LIVE" ? "Weir" : `${STATES[state]}: Weir`;
}

function showRejections(rejections) {
  const tab = $("[data-tab=rejected]");
  const rows = rejections.map(({ time, key, reason, place }) =>
    element("p", element("b", key || "(no key)"), element("span", reason), element("small.note", `${dated(time)}, ${place}`)),
  );
  if (!rows.length) rows.push(element("p.note", "The job has rejected no record."));
  tab.hidden = false;
  tab.textContent = rejections.length ? `Rejected (${rejections.length})` : "Rejected";
  // Rows that have not changed stay, so that their text can be selected and copied.
  const list = $("#rejected .rows");
  rows.reverse();
  if (list.textContent !== rows.map((row) => row.textContent).join("")) list.replaceChildren(...rows);
}
