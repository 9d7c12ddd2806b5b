// The links of the map. Each keeps to the right of its direction, so both ways of a cable show.
import { percent, printable, visible } from "./text.js";

const RANK = { OPEN: 0, FULL: 1, OVER: 2, SHORT: 3, DRAINING: 4, DOWN: 5 };
const shade = d3.interpolateRgb("#8f9dab", "#1590dc");
const ARROW = "M-5,-5.5L7,0L-5,5.5Z";
const CHEVRON = "M-3,-3.5L2,0L-3,3.5";

/** Makes the elements. The worst links are drawn last, so that they lie on top. Shades go up to the `target` use. */
export function joinWires(layer, links, target, onPick) {
  for (const lanes of d3.group(links, (link) => JSON.stringify([link.from, link.to])).values()) {
    lanes.forEach((link, lane) => (link.lane = lane));
  }
  const wires = layer
    .selectAll(".link")
    .data(d3.sort(links, (link) => RANK[link.kind]), (link) => link.id)
    .join((enter) => {
      const made = enter.append("g").on("click", (event, link) => onPick(link.id));
      for (const part of ["reach", "wire", "mark"]) made.append("path").attr("class", part);
      made.append("title");
      return made;
    })
    .attr("class", (link) => "link " + link.kind);
  wires.select("title").text(describe);
  wires.select(".wire").attr("stroke", (link) => shade(Math.min(1, link.use / target)));
  wires.select(".mark").attr("stroke", (link) => shade(Math.min(1, link.use / target)));
  return wires;
}

function describe(link) {
  const use = link.hint ?? `${link.loadText} of ${link.capacityText} (${percent(link.use)})`;
  return printable(`${visible(link.id)}: ${{ DOWN: "down", DRAINING: `draining, ${use}` }[link.kind] ?? use}`);
}

/**
 * Draws the links between their nodes' points, and returns a function that gives a link's line.
 * @param weight 1 for a sparse map, less for a crowded one
 * @param lit the ids of the links to light up
 */
export function drawWires(wires, pointOf, weight, lit) {
  const ends = (link) => beside(pointOf(link.from), pointOf(link.to), (0.5 + link.lane) * 6 * weight);
  const line = (link) => `M${ends(link).join("L")}`;
  const strong = (link) => RANK[link.kind] > RANK.OVER || lit.has(link.id);
  const crowded = weight < 1;
  wires.classed("faint", (link) => crowded && lit.size > 0 && !lit.has(link.id));
  wires.select(".reach").attr("d", line).attr("stroke-width", 4 + 3 * weight);
  wires
    .select(".wire")
    .attr("d", line)
    .attr("stroke-width", (link) => (strong(link) ? 1.6 + 2.2 * weight : Math.max(1.1, 2.4 * weight)));
  wires
    .select(".mark")
    .attr("d", (link) => ({ DOWN: "", SHORT: ARROW })[link.kind] ?? (crowded ? null : CHEVRON))
    .attr("stroke-width", (link) => (link.kind === "SHORT" ? 1 : 1.8))
    .attr("transform", (link) => along(ends(link), 0.65 + 0.55 * weight));
  return line;
}

function beside([x1, y1], [x2, y2], gap) {
  const length = Math.hypot(x2 - x1, y2 - y1) || 1;
  const [dx, dy] = [((y1 - y2) / length) * gap, ((x2 - x1) / length) * gap];
  return [[x1 + dx, y1 + dy], [x2 + dx, y2 + dy]];
}

/** Past the middle, so that the marks of the two directions do not meet. */
function along([[x1, y1], [x2, y2]], size) {
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  return `translate(${x1 + 0.6 * (x2 - x1)},${y1 + 0.6 * (y2 - y1)}) rotate(${angle}) scale(${size})`;
}
