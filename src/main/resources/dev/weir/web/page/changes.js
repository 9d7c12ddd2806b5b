// The list of recent changes to the topology, newest first.
import { keepingFocus } from "./focus.js";
import { select } from "./selection.js";
import { $, button, clock, element } from "./text.js";

const MOST_ROWS = 60;
let shown;

/** @param onUndo takes the edit that would undo a change */
export function showChanges(changes, onUndo) {
  $("#changes").hidden = false;
  const recent = changes.slice(-MOST_ROWS).reverse();
  // Rows that have not changed stay, so that they can be clicked and copied.
  if (JSON.stringify(recent) === shown) return;
  shown = JSON.stringify(recent);
  const rows = recent.map((change) => rowOf(change, onUndo));
  keepingFocus($("#changes"), () => $("#changes ul").replaceChildren(...(rows.length ? rows : [element("li.note", "None so far.")])));
}

function rowOf({ time, text, link, source, notable, effect, undo }, onUndo) {
  const subject = link !== null ? ["link", link] : source !== null ? ["source", source] : null;
  const row = element(
    notable ? "li.notable" : "li",
    element("span.note", clock(time)),
    subject ? button("button.name", text, () => select(...subject)) : element("span", text),
    element("span.note", effect),
  );
  if (undo) {
    row.append(button("button.undo", "Undo", () => onUndo(undo)));
    row.lastChild.dataset.key = `undo ${time} ${text}`;
  }
  return row;
}
