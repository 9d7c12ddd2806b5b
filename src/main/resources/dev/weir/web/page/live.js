// The entry of the live page.
import { showChanges } from "./changes.js";
import { createEditor } from "./editor.js";
import { addTotals } from "./figures.js";
import { showRejections } from "./rejections.js";
import { listen, server } from "./server.js";
import { $, clock, count, counted, dated, duration, printable } from "./text.js";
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
let bulletin;
/** The stamp of the epoch that was last asked for, and when the one that shows began. */
let asked;
let solvedAt = 0;

listen(show, () => {
  asked = undefined;
  showHealth({ state: "OFFLINE", message: "The page's server does not answer. Trying again." });
});

function show(news) {
  bulletin = news;
  $("#subject").textContent = bulletin.job + (bulletin.editable ? "" : " (read-only)");
  $("#flink").hidden = !bulletin.flink;
  $("#flink").href = bulletin.flink ?? "";
  const stamp = bulletin.summary && `${bulletin.epoch}-${bulletin.solvedAt}`;
  // Asking again for an epoch that has not come to show makes up for a request that failed.
  if (stamp && (stamp !== asked || bulletin.solvedAt !== solvedAt)) (refresh ??= createView(server.view, showAnswer))();
  asked = stamp;
  showHealth(bulletin.health);
  showRejections(bulletin);
  showHistory();
}

function showAnswer(answer) {
  if (answer.summary) showEpoch(answer);
  if (answer.detail) editor.show(answer.detail.form);
}

function showEpoch({ epoch, summary, ...answer }) {
  solvedAt = answer.solvedAt;
  const status = summary.status === "optimal" ? "optimal" : `${summary.status}: safe, not proved optimal`;
  const when = new Date(solvedAt).toDateString() === new Date().toDateString() ? clock : dated;
  $("#solve").textContent = `Epoch ${count(epoch)} at ${when(solvedAt)}, ${status}`;
  showTotals(summary);
  showHistory();
}

/** The charts and the changes wait for the tables, and end at the same epoch. */
function showHistory() {
  if (!bulletin.summary || bulletin.solvedAt > solvedAt) return;
  const epochs = bulletin.history.filter((epoch) => epoch.time <= bulletin.solvedAt);
  trends.forEach((trend) => trend(epochs, bulletin.changes));
  showChanges(bulletin.changes, editor.undo);
  editor.follow(bulletin);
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
  editor.allow(Boolean(bulletin?.editable), state !== "OFFLINE");
  document.title = state === "LIVE" ? "Weir" : `${STATES[state]}: Weir`;
}
