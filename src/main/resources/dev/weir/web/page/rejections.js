// The records that the job has refused, newest first.
import { $, count, dated, element, named } from "./text.js";

let shown;

export function showRejections({ rejections, rejected, rejectedMore }) {
  // Rows that have not changed stay, so that their text can be selected and copied.
  const now = JSON.stringify([rejected, rejections]);
  if (now === shown) return;
  shown = now;
  const all = count(rejected) + (rejectedMore ? "+" : "");
  const tab = $("[data-tab=rejected]");
  tab.hidden = false;
  tab.textContent = rejected ? `Rejected (${all})` : "Rejected";
  const rows = rejections.map(rowOf).reverse();
  if (!rejected) rows.push(element("p.note", "The job has rejected no record."));
  if (rejected > rejections.length) rows.push(element("p.note", `These are the newest ${rejections.length} of ${all}.`));
  $("#rejected .rows").replaceChildren(...rows);
}

function rowOf({ time, key, value, reason, place }) {
  const record = element("code");
  // The server has spelled out its control characters, and its spaces are as they were sent.
  record.textContent = value || "(no value)";
  return element("p", named("b", key || "(no key)"), element("span", reason), record, element("small.note", `${dated(time)}, ${place}`));
}
