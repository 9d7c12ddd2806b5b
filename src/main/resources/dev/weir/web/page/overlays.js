// What the map draws under and over the links: a source's split, the detours round a cut, and crosses.
import { percent } from "./text.js";

const CROSS = "M-8,-5l3,-3l5,5l5,-5l3,3l-5,5l5,5l-3,3l-5,-5l-5,5l-3,-3l5,-5Z";

/** Returns the part of a source's rate on each link of its routes, which is 0 on unused ones. */
export function partsOf(routes) {
  const parts = new Map();
  for (const { links, part } of routes) links.forEach((id) => parts.set(id, (parts.get(id) ?? 0) + part));
  return parts;
}

/** Draws a band under each link of the selection, as wide as its part, and under each detour. */
export function drawHalos(layer, links, line, weight, parts, detours) {
  const kind = (link) => (!parts.has(link.id) ? "detour" : parts.get(link.id) > 0 ? "halo" : "spare");
  layer
    .selectAll("path")
    .data(links.filter((link) => parts.has(link.id) || detours.has(link.id)))
    .join("path")
    .attr("class", kind)
    .attr("stroke-width", (link) => (5 + 5 * weight) * (1 + (parts.get(link.id) ?? 0.2)))
    .attr("d", line);
}

/**
 * Returns what must stay readable, each with its point and half its width: a cross on each link that is
 * down, and each route's part of the rate, on the longest link that no other route in use shares.
 */
export function badgesOf(links, routes, parts, pointOf) {
  const byId = new Map(links.map((link) => [link.id, link]));
  const at = (link, part) => d3.interpolate(pointOf(link.from), pointOf(link.to))(part);
  const length = (link) => Math.hypot(...d3.zip(at(link, 0), at(link, 1)).map(([from, to]) => to - from));
  const badges = links.filter((link) => link.kind === "DOWN").map((link) => ({ point: at(link, 0.5), half: 9 }));
  routes.forEach((route, place) => {
    const drawn = route.links.map((id) => byId.get(id)).filter(Boolean);
    if (routes.length < 2 || route.part === 0 || !drawn.length) return;
    const least = d3.min(drawn, (link) => parts.get(link.id));
    const link = d3.greatest(drawn.filter((each) => parts.get(each.id) === least), length);
    const taken = badges.filter((badge) => badge.link === link).length;
    const [x, y] = at(link, 0.4);
    badges.push({ link, point: [x, y + 20 * taken], half: 28, text: `${place + 1}: ${percent(route.part)}` });
  });
  return badges;
}

export function drawBadges(layer, badges) {
  layer.selectAll("*").remove();
  for (const { point, half, text } of badges) {
    const badge = layer.append("g").attr("transform", `translate(${point})`);
    if (text) {
      badge.attr("class", "part").append("rect").attr("x", -half).attr("y", -9).attr("width", 2 * half).attr("height", 18).attr("rx", 9);
      badge.append("text").attr("text-anchor", "middle").attr("y", 4).text(text);
    } else {
      badge.append("path").attr("class", "cross").attr("d", CROSS);
    }
  }
}
