// The network of a report after one of its failures.
import { percent } from "./text.js";

/** The uses come with four decimals. */
const FULL = 0.9999;

/** Returns the map with a failure's links down, and the others at their use after it. */
export function mapAfter(map, failure, linkIds) {
  const uses = new Map(failure.uses?.map((use, place) => [linkIds[place], use]));
  const after = (link) => {
    const use = uses.get(link.id) ?? 0;
    const isDown = link.kind === "DOWN" || failure.links.includes(link.id);
    const kind = isDown ? "DOWN" : link.kind === "DRAINING" ? link.kind : use >= FULL ? "FULL" : use > map.target + 1 - FULL ? "OVER" : "OPEN";
    return { ...link, kind, use, hint: failure.uses ? `${percent(use)} of ${link.capacityText}` : "not known" };
  };
  const note = failure.uses
    ? "After the failure, with each source sending its demand and no more."
    : "The report holds the loads only of the worst failures.";
  return { ...map, links: map.links.map(after), detours: [], note: map.links.length ? note : map.note };
}
