// The nodes of the map, with as many names as fit.
import { visible } from "./text.js";

const MOST_NAMES = 60;
const LONGEST_NAME = 24;
const LETTER = 7.5;
const LINE = 14;
const SIDES = [[0, -1], [0, 1], [1, 0], [-1, 0], [0.9, -1], [-0.9, -1], [0.9, 1], [-0.9, 1]];

/** Draws the nodes. Names go to the lit route, the ends of troubled links, and the best connected. */
export function drawPlaces(layer, places, pointOf, weight, { lit, troubled, badges }, [width, height]) {
  const radius = 1.2 + 4.3 * weight;
  layer
    .selectAll("circle")
    .data(places)
    .join("circle")
    .attr("r", (place) => (lit.has(place.id) ? Math.max(radius, 4) : radius))
    .attr("opacity", (place) => (weight < 1 && lit.size && !lit.has(place.id) ? 0.35 : null))
    .attr("stroke-width", 0.4 + 1.2 * weight)
    .attr("transform", (place) => `translate(${pointOf(place.id)})`);

  // On a crowded map, names would hide the links, so they keep their distance until one zooms in.
  const gap = lit.size ? 4 : 4 + 50 * (1 - weight);
  const most = weight < 1 ? lit.size || 20 * (1 + weight) : MOST_NAMES;
  const claim = (place) => place.neighbours.size + 1e6 * troubled.has(place.id) + 1e7 * lit.has(place.id);
  const names = [];
  const taken = badges.map(({ point: [x, y], half }) => ({ x, y: y + 4, half }));
  // A crowded map has links under every name.
  const lines = weight < 1 ? [] : places.flatMap((from) => [...from.neighbours].map((to) => [from.id, to].map(pointOf)));
  for (const place of d3.sort(places, (each) => -claim(each))) {
    if (names.length >= most) break;
    const [x, y] = pointOf(place.id);
    if (x < 0 || x > width || y < 0 || y > height) continue;
    const text = shortened(visible(place.id));
    const half = (text.length * LETTER) / 2;
    const tries = sides(place, pointOf).map(([dx, dy]) => ({
      text,
      half,
      x: x + dx * (half + radius),
      y: y + dy * (radius + 9) + 4,
    }));
    const name = d3
      .sort(tries, (tried) => d3.sum(lines, (line) => covered(tried, line)))
      .filter((tried) => tried.x >= half && tried.x <= width - half)
      .filter((tried) => !taken.some((badge) => overlap(tried, badge, 7)))
      .find((tried) => !names.some((other) => overlap(tried, other, gap)));
    if (name) names.push(name);
  }
  layer
    .selectAll("text")
    .data(names)
    .join("text")
    .attr("text-anchor", "middle")
    .attr("x", (name) => name.x)
    .attr("y", (name) => name.y)
    .text((name) => name.text)
    .raise();
}

/** Returns the sides of a node, with those that are furthest from its links first. */
function sides(place, pointOf) {
  const [x, y] = pointOf(place.id);
  const angles = [...place.neighbours].map(pointOf).map(([toX, toY]) => Math.atan2(toY - y, toX - x));
  // A name is wide and low, so it reaches further round its node from above than from the side.
  const crowding = ([dx, dy]) =>
    d3.max(angles, (angle) => Math.cos(angle - Math.atan2(dy * 0.45, dx))) + (dx === 0 ? 0.25 : 0);
  return d3.sort(SIDES, crowding);
}

/** Returns the length of the part of a line that lies under a name. */
function covered({ x, y, half }, [[x1, y1], [x2, y2]]) {
  const within = (from, to, low, high) => d3.sort([low, high].map((edge) => (edge - from) / (to - from || 1e-9)));
  const [across, down] = [within(x1, x2, x - half, x + half), within(y1, y2, y - LINE, y + 5)];
  const part = Math.min(1, across[1], down[1]) - Math.max(0, across[0], down[0]);
  return Math.max(0, part) * Math.hypot(x2 - x1, y2 - y1);
}

function shortened(text) {
  return text.length > LONGEST_NAME ? text.slice(0, LONGEST_NAME - 1) + "…" : text;
}

function overlap(a, b, gap) {
  return Math.abs(a.x - b.x) < a.half + b.half + gap && Math.abs(a.y - b.y) < LINE - 4 + gap;
}
