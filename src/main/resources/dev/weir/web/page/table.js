// A table whose rows are searched, sorted and paged by whoever holds them.
import { latest } from "./latest.js";
import { button, count, element, printable } from "./text.js";

const ROWS = 50;

/**
 * @param load takes the search, order and offset, and returns a page
 * @param cells takes a row and that row as it was last shown, and returns {bad, figures, part, word}
 */
export function createTable(root, load, cells, onPick) {
  const search = root.querySelector("input");
  const order = root.querySelector("select");
  const range = element("span");
  const previous = button("button", "Previous", () => turnTo(Math.max(0, offset - ROWS)));
  const next = button("button", "Next", () => turnTo(offset + ROWS));
  const body = d3.select(root).select("tbody");
  const columns = [...root.querySelectorAll("th")].slice(1, -1).map((heading) => heading.className);
  let offset = 0;
  let shown = new Map();
  let selected;

  root.querySelector(".pager").append(range, previous, next);
  search.addEventListener("input", () => turnTo(0));
  order?.addEventListener("change", () => turnTo(0));

  const refresh = latest(() => load({ search: search.value, order: order?.value ?? "", offset }), show);

  function turnTo(first) {
    offset = first;
    root.querySelector(".rows").scrollTop = 0;
    refresh();
  }

  function show(page) {
    body
      .selectAll("tr")
      .data(page.rows, (row) => row.id)
      .join((enter) => enter.append((row) => emptyRow(row, columns, onPick)))
      .classed("selected", (row) => row.id === selected)
      .each((row, index, all) => fill(all[index], cells(row, shown.get(row.id))));
    const unit = page.rows[0]?.unit;
    if (unit !== undefined) root.querySelectorAll("th .unit").forEach((label) => label.replaceChildren(printable(unit)));
    shown = new Map(page.rows.map((row) => [row.id, row]));
    if (offset >= page.total) offset = page.offset;
    const end = page.offset + page.rows.length;
    const where = page.total ? `${count(page.offset + 1)} to ${count(end)} of ${count(page.total)}` : "None";
    range.textContent = where + (page.note ?? "");
    previous.disabled = page.offset === 0;
    next.disabled = end >= page.total;
  }

  return {
    refresh: () => root.hidden || refresh(),
    restart: () => turnTo(0),
    select(id) {
      selected = id;
      body.selectAll("tr").classed("selected", (row) => row.id === id);
    },
  };
}

/** Returns a page of rows that are all at hand, as the server would. */
export function pageOf(rows, textOf, { search, offset }) {
  const words = search.toLowerCase().split(/\s+/);
  const found = rows.filter((row) => words.every((word) => textOf(row).toLowerCase().includes(word)));
  return { total: found.length, offset, rows: found.slice(offset, offset + ROWS) };
}

function emptyRow({ id, name }, columns, onPick) {
  const row = element(
    "tr",
    element("td", element("button.name", name ?? id)),
    ...columns.map((kind) => element("td." + kind)),
    element("td.gauge", element("span.bar", element("i")), element("span")),
  );
  row.addEventListener("click", () => onPick(id));
  return row;
}

function fill(row, { bad, figures, part, word }) {
  row.classList.toggle("bad", bad);
  figures.forEach((figure, column) => row.cells[column + 1].replaceChildren(figure));
  row.querySelector(".bar i").style.width = `${100 * Math.min(1, part)}%`;
  row.lastChild.lastChild.textContent = word;
}
