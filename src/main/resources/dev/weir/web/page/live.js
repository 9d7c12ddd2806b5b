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
/** The epoch that shows, which may be behind that of the bulletin. */
let shown = { epoch: 0, solvedAt: 0 };
/** Whether a request may have failed since the last bulletin. */
let wasLost = false;

listen(show, () => {
  wasLost = true;
  showHealth({ state: "OFFLINE", message: "The page's server does not answer. Trying again." });
});

function show(news) {
  bulletin = news;
  $("#subject").textContent = bulletin.job + (bulletin.editable ? "" : " (read-only)");
  $("#flink").hidden = !bulletin.flink;
  $("#flink").href = bulletin.flink ?? "";
  if (bulletin.summary && (wasLost || bulletin.solvedAt !== shown.solvedAt)) (refresh ??= createView(server.view, showAnswer))();
  wasLost = false;
  editor.follow(bulletin);
  showHealth(bulletin.health);
  showRejections(bulletin);
  showHistory();
}

function showAnswer(answer) {
  if (answer.summary) showEpoch(answer);
  if (answer.detail) editor.show(answer.detail.form);
}

function showEpoch({ epoch, solvedAt, summary }) {
  shown = { epoch, solvedAt };
  const status = summary.status === "optimal" ? "optimal" : `${summary.status}: safe, not proved optimal`;
  const when = new Date(solvedAt).toDateString() === new Date().toDateString() ? clock : dated;
  $("#solve").textContent = `Epoch ${count(epoch)} at ${when(solvedAt)}, ${status}`;
  showTotals(summary);
  showHistory();
}

/** The charts and the changes end at the epoch that the tables show. */
function showHistory() {
  if (!bulletin.summary) return;
  const epochs = bulletin.history.filter((epoch) => epoch.time <= shown.solvedAt);
  const changes = bulletin.changes.filter((change) => change.firstEpoch <= shown.epoch);
  trends.forEach((trend) => trend(epochs, changes));
  showChanges(changes, editor.undo);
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
