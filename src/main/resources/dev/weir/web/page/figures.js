// The totals at the top of the page.
import { $, count, element, percent, printable } from "./text.js";

/** Adds a card, and returns it with a function that sets its number and the lines under it. */
export function addFigure(title, kind = "figure") {
  const [value, note] = [element("strong"), element("p")];
  const card = element("div.card." + kind, element("h2", title), value, note);
  $("#figures").append(card);
  const set = (big, ...lines) => {
    value.textContent = printable(big);
    note.textContent = lines.map(printable).join("\n");
  };
  return { card, set };
}

/** Adds the cards for sources, links and the total rate, and returns a function that shows a summary in them. */
export function addTotals() {
  const sources = addFigure("Sources short");
  const links = addFigure("Links down", "figure.slim");
  const peak = addFigure("Peak use", "figure.slim");
  const rate = addFigure("Total rate", "figure.wide");
  return (summary) => {
    sources.set(
      count(summary.unmet),
      `of ${count(summary.sources)}, lacking`,
      `${summary.shortfall} (${percent(summary.shortfallPart)})`,
    );
    links.set(count(summary.down), `of ${count(summary.links)}`, summary.draining ? `${count(summary.draining)} draining` : "");
    peak.set(percent(summary.peak), `${count(summary.full)} full`, summary.target < 1 ? `Target ${percent(summary.target)}` : "");
    rate.set(
      summary.rate,
      `${summary.served} for demands of ${summary.demand}`,
      summary.surplus ? `${summary.surplus} of spare capacity on top` : "No spare capacity on top",
    );
  };
}
