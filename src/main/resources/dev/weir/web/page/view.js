// Joins the map, the tables and the selection, for the live page and the report alike.
import { failureCells, groupCells, linkCells, sourceCells, upgradeCells } from "./cells.js";
import { latest } from "./latest.js";
import { createMap } from "./map.js";
import { createPanel } from "./panel.js";
import { select, selection } from "./selection.js";
import { createTable, ownedBy } from "./table.js";
import { $, visible } from "./text.js";

/** For each table, what its rows say and what a click on one selects. */
const TABLES = {
  sources: [sourceCells, "source"],
  links: [linkCells, "link"],
  groups: [groupCells, "group"],
  failures: [failureCells, "failure"],
  plan: [upgradeCells, "link"],
};

/**
 * Returns a function that brings all that shows up to date. It takes one request, so all parts show one epoch.
 * @param load as `view` in server.js. Its answer has a stamp, and a field for each part that was not kept
 * @param onAnswer hears of each answer, and of the selection that it is for
 */
export function createView(load, onAnswer = () => {}) {
  const refresh = latest(ask, show);
  const map = createMap((id) => select("link", id));
  const panel = createPanel(() => openTab("sources", true));
  const tabs = [...document.querySelectorAll("nav button")];
  const tables = Object.entries(TABLES).map(([name, [cells, kind]]) => ({
    name,
    kind,
    ...createTable($("#" + name), cells, refresh, (id) => select(kind, id)),
  }));
  const [sources] = tables;
  /** The query that each part shows the answer to, for the epoch with this stamp. */
  const held = new Map();
  let stamp = "";

  const isHeld = (name, query) => held.get(name) === JSON.stringify(query);

  async function ask() {
    const chosen = selection() ?? {};
    const parts = { summary: {}, map: chosen.kind === "failure" ? chosen : {}, detail: chosen };
    for (const table of tables) if (table.isOpen()) parts[table.name] = table.query();
    const kept = Object.keys(parts).filter((name) => isHeld(name, parts[name]));
    return load(parts, stamp, kept).then(
      (answer) => ({ parts, answer }),
      (error) => ({ parts, error }),
    );
  }

  function show({ parts, answer, error }) {
    if (error) return showProblem(parts, error.message);
    if (answer.stamp !== stamp) held.clear();
    stamp = answer.stamp;
    for (const name in parts) held.set(name, JSON.stringify(parts[name]));
    if (answer.summary) offerGroups(answer.summary.groups > 0);
    if (answer.map) showMap(answer.map);
    for (const table of tables) if (answer[table.name]) table.show(answer[table.name]);
    if (answer.detail) showDetail(answer.detail, parts.detail);
    onAnswer(answer);
  }

  /** What was known stays, but nothing is left standing as the answer to another question. */
  function showProblem(parts, problem) {
    const missing = (name) => name in parts && !isHeld(name, parts[name]);
    for (const table of tables) if (missing(table.name)) table.fail(`Not loaded: ${problem}.`);
    if (missing("detail")) {
      const detail = parts.detail.id === undefined ? {} : { problem: `${visible(parts.detail.id)} is not loaded: ${problem}.` };
      showDetail(detail, parts.detail);
      onAnswer({ detail });
    }
    Object.keys(parts).filter(missing).forEach((name) => held.delete(name));
  }

  function showDetail(detail, chosen) {
    const { source, link, failure } = detail;
    panel.show(detail, chosen);
    const lit = link ? [link.link.id] : (failure?.links ?? []);
    map.light(source?.routes ?? (lit.length ? [{ links: lit, part: 1 }] : []), link?.outage?.detours);
  }

  /** Without a map, the ranked links take its place. */
  function showMap(drawing) {
    const none = drawing.links.length === 0;
    if (none !== $("#map").hidden) {
      $("#map").hidden = $("[data-tab=links]").hidden = none;
      $("#ranking").hidden = !none;
      $(none ? "#ranking" : "#lists").append($("#links"));
      $("#links").hidden = !none;
      openTab("sources");
    }
    $("#no-map").textContent = drawing.note;
    map.show(drawing);
  }

  function offerGroups(any) {
    $("[data-tab=groups]").hidden = !any;
    if (!any && !$("#groups").hidden) openTab("sources");
  }

  function openTab(name, reveal = false) {
    for (const tab of tabs) {
      const list = $("#" + tab.dataset.tab);
      tab.setAttribute("aria-pressed", tab.dataset.tab === name);
      if (list.parentNode === $("#lists")) list.hidden = tab.dataset.tab !== name;
    }
    if (reveal) $("#lists").scrollIntoView({ block: "nearest" });
    refresh();
  }

  /** The sources are those of the selected link or group, for just as long as it is selected. */
  function filter(owner) {
    $("#filter").hidden = !owner;
    $("#filter").textContent = owner ? `Only ${ownedBy(owner)} ✕` : "";
    sources.filter(owner);
  }

  function follow() {
    const chosen = selection();
    for (const table of tables) table.select(chosen?.kind === table.kind ? chosen.id : null);
    filter(["link", "group"].includes(chosen?.kind) ? chosen : null);
    refresh();
  }

  tabs.forEach((tab) => tab.addEventListener("click", () => openTab(tab.dataset.tab)));
  $("#filter").addEventListener("click", () => filter(null));
  addEventListener("hashchange", follow);
  follow();
  return refresh;
}
