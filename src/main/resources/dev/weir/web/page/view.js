// Joins the map, the tables and the selection, for the live page and the report alike.
import { failureCells, linkCells, sourceCells } from "./cells.js";
import { linkFacts, sourceFacts } from "./facts.js";
import { latest } from "./latest.js";
import { createMap } from "./map.js";
import { select, selection } from "./selection.js";
import { createTable } from "./table.js";
import { $, element, printable } from "./text.js";

/**
 * Returns a function that loads everything that shows again.
 * @param data has map(), sources(query), links(query), source(id) and link(id), and may have failures(query), all async
 * @param onLink hears of the selected link's details, or null
 */
export function createView(data, onLink = () => {}) {
  const map = createMap((id) => select("link", id));
  const loadSources = (query) => data.sources({ ...query, link: crossing });
  const tables = {
    source: createTable($("#sources"), loadSources, sourceCells, (id) => select("source", id)),
    link: createTable($("#links"), data.links, linkCells, (id) => select("link", id)),
  };
  if (data.failures) tables.cut = createTable($("#failures"), data.failures, failureCells, (id) => select("link", id));
  const tabs = [...document.querySelectorAll("nav button")];
  const refreshMap = latest(data.map, showMap);
  const refreshFacts = latest(loadFacts, showFacts);
  let crossing = "";
  let factsShown;

  function openTab(name) {
    for (const tab of tabs) {
      const panel = $("#" + tab.dataset.tab);
      tab.setAttribute("aria-pressed", tab.dataset.tab === name);
      if (panel.parentNode === $("#lists")) panel.hidden = tab.dataset.tab !== name;
    }
    Object.values(tables).forEach((table) => table.refresh());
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

  async function loadFacts() {
    const chosen = selection();
    if (!chosen) return {};
    return data[chosen.kind](chosen.id).then(
      (found) => ({ [chosen.kind]: found }),
      (error) => ({ problem: error.message }),
    );
  }

  function showFacts(facts) {
    const { source, link, problem } = facts;
    if (JSON.stringify(facts) === factsShown) return;
    factsShown = JSON.stringify(facts);
    const parts = source ? sourceFacts(source, select) : link ? linkFacts(link.link) : [];
    if (problem) parts.push(element("h2", problem));
    $("#facts").replaceChildren(...parts);
    $("#hint").hidden = parts.length > 0;
    $("#close").hidden = parts.length === 0;
    $("#detail").classList.toggle("open", parts.length > 0);
    map.light(source?.routes ?? (link ? [{ links: [link.link.id], part: 1 }] : []));
    onLink(link ?? null);
  }

  function filter(link) {
    crossing = link;
    $("#filter").hidden = !link;
    $("#filter").textContent = `Over ${printable(link)} ✕`;
    tables.source.restart();
  }

  function follow() {
    const chosen = selection();
    const idOf = (kind) => (chosen?.kind === kind ? chosen.id : null);
    tables.source.select(idOf("source"));
    tables.link.select(idOf("link"));
    tables.cut?.select(idOf("link"));
    if (chosen?.kind !== "source") filter(chosen?.id ?? "");
    $("#detail").scrollTop = 0;
    refreshFacts();
  }

  tabs.forEach((tab) => tab.addEventListener("click", () => openTab(tab.dataset.tab)));
  $("#filter").addEventListener("click", () => filter(""));
  $("#close").addEventListener("click", () => select());
  addEventListener("hashchange", follow);
  follow();

  return () => {
    Object.values(tables).forEach((table) => table.refresh());
    refreshMap();
    refreshFacts();
  };
}
