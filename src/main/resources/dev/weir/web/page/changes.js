// The list of recent changes to the topology, newest first.
import { select } from "./selection.js";
import { $, button, clock, element } from "./text.js";

const MOST_ROWS = 60;
let shown;

export function showChanges(changes) {
  $("#changes").hidden = false;
  const recent = changes.slice(-MOST_ROWS).reverse();
  // Rows that have not changed stay, so that they can be clicked and copied.
  if (JSON.stringify(recent) === shown) return;
  shown = JSON.stringify(recent);
  const rows = recent.map(({ time, text, link, notable, effect }) =>
    element(
      notable ? "li.notable" : "li",
      element("span.note", clock(time)),
      link === null ? element("span", text) : button("button.name", text, () => select("link", link)),
      element("span.note", effect),
    ),
  );
  $("#changes ul").replaceChildren(...(rows.length ? rows : [element("li.note", "None so far.")]));
}
