// A small chart of one figure over the recent epochs. Pointing at it reads off an epoch and its cause.
import { addFigure } from "./figures.js";
import { clock, element } from "./text.js";

/** Adds a chart, and returns a function that shows epochs and the changes behind them in it. */
export function addTrend(title, valueOf, textOf, asideOf) {
  const { card, set } = addFigure(title, "figure.chart");
  const svg = d3.select(card).append("svg").attr("aria-hidden", true);
  const [area, line] = ["area", "line"].map((name) => svg.append("path").attr("class", name));
  const marks = svg.append("g");
  const dot = svg.append("circle");
  const x = d3.scaleLinear();
  let epochs = [];
  let changes = [];
  let pointer = null;

  svg.on("pointermove pointerleave", (event) => {
    pointer = event.type === "pointermove" ? d3.pointer(event)[0] : null;
    draw();
  });
  new ResizeObserver(draw).observe(card);

  function draw() {
    if (!epochs.length) return;
    const { width, height } = svg.node().getBoundingClientRect();
    const peak = d3.greatest(epochs, valueOf);
    const y = d3.scaleLinear([0, valueOf(peak) || 1], [height, 3]);
    const [first, last] = d3.extent(epochs, (epoch) => epoch.time);
    const end = last + Math.max(1, (last - first) / 15);
    const steps = [...epochs, { ...epochs.at(-1), time: end }];
    x.domain([first, end]).range([0, width]);
    // An epoch's rates hold until the next one, so the line moves in steps.
    const shape = d3.area((epoch) => x(epoch.time), height, (epoch) => y(valueOf(epoch))).curve(d3.curveStepAfter);
    area.attr("d", shape(steps));
    line.attr("d", shape.lineY1()(steps));
    const read = pointer === null ? epochs.at(-1) : (epochs.findLast((epoch) => x(epoch.time) <= pointer) ?? epochs[0]);
    dot.attr("r", 3).attr("cx", x(read.time)).attr("cy", y(valueOf(read)));
    const span = `Max ${textOf(peak)} since ${clock(epochs[0].time).slice(0, 5)}`;
    const causes = changes.filter((change) => change.firstEpoch <= read.epoch && read.epoch <= change.lastEpoch);
    const cause = causes.find((change) => change.notable) ?? causes[0];
    set(textOf(read), pointer === null ? span : `${clock(read.time)}: ${cause?.text ?? "epoch " + read.epoch}`);
    if (asideOf) card.querySelector("strong").append(element("small", asideOf(read)));
    const marked = new Set(changes.filter((change) => change.notable && change.effect).map((change) => change.firstEpoch));
    marks
      .selectAll("path")
      .data(epochs.filter((epoch) => marked.has(epoch.epoch)))
      .join("path")
      .attr("class", "event")
      .attr("d", (epoch) => `M${x(epoch.time)},${height}l-3,5h6Z`);
  }

  return (recent, causes) => {
    // A figure from before a change of unit may have no place on this scale.
    epochs = recent.slice(recent.findLastIndex((epoch) => valueOf(epoch) === null) + 1);
    changes = causes;
    draw();
  };
}
