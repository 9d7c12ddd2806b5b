// What the rows of the tables say.
import { count, element, percent } from "./text.js";

export function sourceCells(source, before) {
  const part = source.demand > 0 ? source.rate / source.demand : 1;
  const moved = before && before.rateText !== source.rateText;
  const rate = element(moved ? (source.rate > before.rate ? "span.up" : "span.down") : "span", source.rateText);
  if (source.change) rate.append(element("small", source.change));
  const words = {
    MET: source.demand > 0 ? "met" : "no demand",
    SHORT: percent(part),
    STARVED: "starved",
    NO_ROUTE: "no route",
  };
  return {
    bad: source.state !== "MET",
    figures: [String(source.priority), rate, source.demand > 0 ? source.demandText : "–"],
    part: source.state === "NO_ROUTE" ? 0 : part,
    word: words[source.state],
  };
}

export function linkCells(link) {
  return {
    bad: link.kind === "DOWN" || link.kind === "SHORT",
    figures: [link.capacityCell, link.demandCell],
    part: link.use,
    word: { DOWN: "✕ down", SHORT: "▲ short", FULL: "full", OPEN: percent(link.use) }[link.kind],
  };
}

export function failureCells(cut) {
  return {
    bad: cut.change.length > 1 && cut.change.startsWith("-"),
    figures: [count(cut.unmet), count(cut.starved), cut.change],
    part: cut.served,
    word: cut.servedText + (cut.proved ? "" : ", unproved"),
  };
}
