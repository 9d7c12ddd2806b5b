// What the rows of the tables say.
import { count, element, percent } from "./text.js";

/** Reads a cell back. Cells under one heading can be compared, even after the network's own unit has changed. */
const number = (cell) => Number(cell.replace(/[,<]/g, ""));

export function sourceCells(source, before) {
  const part = source.demand > 0 ? source.rate / source.demand : 1;
  const moved = before?.unit === source.unit && before.rateText !== source.rateText;
  const rate = element(moved ? (number(source.rateText) > number(before.rateText) ? "span.up" : "span.down") : "span", source.rateText);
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
  const words = { DOWN: "✕ down", DRAINING: "draining", SHORT: "▲ short", FULL: "full", OVER: "△ " + percent(link.use) };
  return {
    bad: !["FULL", "OPEN"].includes(link.kind),
    figures: [link.capacityCell, link.demandCell],
    part: link.use,
    word: words[link.kind] ?? percent(link.use),
  };
}

export function groupCells(group) {
  const words = { UNDER: "▲ " + percent(group.served), CAPPED: "at ceiling", SHORT: percent(group.served), MET: "met" };
  return {
    bad: group.kind === "UNDER" || group.served < 1 - 1e-6,
    figures: [group.guaranteeCell || "–", group.rateCell, group.demandCell, group.ceilingCell || "–"],
    part: group.served,
    word: words[group.kind],
  };
}

export function failureCells(cut) {
  return {
    bad: cut.change.length > 1 && cut.change.startsWith("-"),
    figures: [count(cut.unmet), count(cut.starved), cut.peak, cut.change],
    part: cut.served,
    word: cut.servedText + (cut.proved ? "" : ", unproved"),
  };
}

export function upgradeCells(upgrade) {
  return { bad: false, figures: [upgrade.capacityCell, upgrade.addCell], part: upgrade.part, word: percent(upgrade.part) };
}
