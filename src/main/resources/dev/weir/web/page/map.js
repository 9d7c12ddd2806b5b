// The map. Zooming moves points apart and keeps the sizes of lines and names.
import { fit, layOut } from "./layout.js";
import { badgesOf, drawBadges, drawHalos, followDetours, partsOf } from "./overlays.js";
import { drawPlaces } from "./places.js";
import { $ } from "./text.js";
import { drawWires, joinWires } from "./wires.js";

/** Up to this many links, all are drawn at full weight. */
const SPARSE = 150;

export function createMap(onPick) {
  const svg = d3.select("#canvas svg");
  const [halos, wireLayer, placeLayer, badgeLayer] = [0, 1, 2, 3].map(() => svg.append("g"));
  const detoursOf = followDetours();
  let layout;
  let shape;
  let wires;
  let routes = [];
  let detours = new Set();
  let frame;

  const zoom = d3.zoom().scaleExtent([1, 60]).on("zoom", drawSoon);
  svg.call(zoom);
  $("#fit").addEventListener("click", () => svg.call(zoom.transform, d3.zoomIdentity));
  new ResizeObserver(drawSoon).observe($("#canvas"));

  function drawSoon() {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  }

  function draw() {
    if (!layout?.places.size) return;
    const size = [$("#canvas").clientWidth, $("#canvas").clientHeight];
    const view = d3.zoomTransform(svg.node());
    const project = fit(layout, ...size);
    const pointOf = (id) => view.apply(project(layout.places.get(id)));
    const weight = Math.max(0.2, Math.min(1, Math.sqrt((view.k * SPARSE) / wires.size())));
    const endsOf = (test) => new Set(wires.data().filter(test).flatMap((link) => [link.from, link.to]));
    const parts = partsOf(routes);
    const lit = new Set([...parts.keys()].filter((id) => parts.get(id) > 0));
    const badges = badgesOf(wires.data(), routes, parts, pointOf);
    const marked = {
      badges,
      lit: endsOf((link) => lit.has(link.id)),
      troubled: endsOf((link) => link.kind === "SHORT" || link.kind === "DOWN"),
    };
    const line = drawWires(wires, pointOf, weight, lit);
    drawHalos(halos, wires.data(), line, weight, parts, detours);
    drawPlaces(placeLayer, [...layout.places.values()], pointOf, weight, marked, size);
    drawBadges(badgeLayer, badges);
    $("#key-detour").hidden = parts.size > 0 || detours.size === 0;
    $("#key-spare").hidden = ![...parts.values()].includes(0);
    $("#fit").hidden = view.k === 1 && view.x === 0 && view.y === 0;
  }

  return {
    show({ nodes, links, note }) {
      // Nodes stay where they are for as long as only the rates change.
      const now = JSON.stringify([nodes, links.map((link) => [link.from, link.to])]);
      if (now !== shape) layout = layOut(nodes, links);
      shape = now;
      wires = joinWires(wireLayer, links, onPick);
      detours = detoursOf(links);
      $("#map-note").textContent = note;
      draw();
    },
    /** Takes routes, each with its links and its part of the rate. */
    light(chosen) {
      routes = chosen;
      draw();
    },
  };
}
