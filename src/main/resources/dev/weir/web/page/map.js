// The map. Zooming moves points apart and keeps the sizes of lines and names.
import { fit, layOut } from "./layout.js";
import { badgesOf, drawBadges, drawHalos, partsOf } from "./overlays.js";
import { drawPlaces } from "./places.js";
import { $, percent } from "./text.js";
import { drawWires, joinWires } from "./wires.js";

/** Up to this many links, all are drawn at full weight. */
const SPARSE = 150;

export function createMap(onPick) {
  const svg = d3.select("#canvas svg");
  const [halos, wireLayer, placeLayer, badgeLayer] = [0, 1, 2, 3].map(() => svg.append("g"));
  let layout;
  let shape;
  let wires;
  let routes = [];
  let allDetours = [];
  let ownDetours = [];
  let frame;

  const zoom = d3.zoom().scaleExtent([1, 60]).filter(isForTheMap).on("zoom", drawSoon);
  const showAll = () => svg.call(zoom.transform, d3.zoomIdentity);
  svg.call(zoom);
  $("#fit").addEventListener("click", showAll);
  new ResizeObserver(drawSoon).observe($("#canvas"));

  function drawSoon() {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  }

  function draw() {
    if (!layout?.places.size) return;
    const size = [$("#canvas").clientWidth, $("#canvas").clientHeight];
    zoom.translateExtent([[0, 0], size]);
    const view = d3.zoomTransform(svg.node());
    const project = fit(layout, ...size);
    const pointOf = (id) => view.apply(project(layout.places.get(id)));
    const weight = Math.max(0.2, Math.min(1, Math.sqrt((view.k * SPARSE) / wires.size())));
    const endsOf = (test) => new Set(wires.data().filter(test).flatMap((link) => [link.from, link.to]));
    const parts = partsOf(routes);
    const lit = new Set([...parts.keys()].filter((id) => parts.get(id) > 0));
    const down = new Set(wires.data().filter((link) => link.kind === "DOWN").map((link) => link.id));
    const detours = new Set((parts.size ? ownDetours : allDetours).filter((id) => !down.has(id)));
    const badges = badgesOf(wires.data(), routes, parts, pointOf);
    const marked = {
      badges,
      lit: endsOf((link) => lit.has(link.id)),
      troubled: endsOf((link) => link.kind === "SHORT" || link.kind === "DOWN"),
    };
    const line = drawWires(wires, pointOf, weight, new Set([...lit, ...ownDetours]));
    drawHalos(halos, wires.data(), line, weight, parts, detours);
    drawPlaces(placeLayer, [...layout.places.values()], pointOf, weight, marked, size);
    drawBadges(badgeLayer, badges);
    $("#key-detour").hidden = detours.size === 0;
    $("#key-spare").hidden = ![...parts.values()].includes(0);
    $("#fit").hidden = view.k === 1 && view.x === 0 && view.y === 0;
  }

  return {
    show({ nodes, links, detours, target, note }) {
      // Nodes stay where they are for as long as only the rates change.
      const now = JSON.stringify([nodes, links.map((link) => [link.from, link.to])]);
      if (now !== shape) {
        const before = layout;
        layout = layOut(nodes, links);
        // What was zoomed in on may be gone, or somewhere else.
        if (before && !keepsPlaces(before, layout)) showAll();
      }
      shape = now;
      wires = joinWires(wireLayer, links, target, onPick);
      allDetours = detours;
      $("#key-scale").textContent = target < 1 ? `use, 0 to the target of ${percent(target)}` : "use, 0 to 100%";
      $("#key-over").hidden = target === 1;
      $("#key-draining").hidden = !links.some((link) => link.kind === "DRAINING");
      $("#map-note").textContent = note;
      draw();
    },
    /** Takes routes, each with its links and its part of the rate, and the links that took over from them. */
    light(chosen, detours = []) {
      routes = chosen;
      ownDetours = detours;
      draw();
    },
  };
}

/** Where the page scrolls, one finger and the plain wheel are left to do that. */
function isForTheMap(event) {
  if (event.type === "touchstart") return event.touches.length > 1;
  if (event.type === "wheel") return event.ctrlKey || document.documentElement.scrollHeight <= innerHeight;
  return !event.ctrlKey && !event.button;
}

function keepsPlaces(before, after) {
  const stays = ({ id, x, y }) => after.places.get(id)?.x === x && after.places.get(id).y === y;
  return [...before.places.values()].every(stays);
}
