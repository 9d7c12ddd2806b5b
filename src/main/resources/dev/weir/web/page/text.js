// Elements and numbers. Ids reach the page only through here or d3's text(), so never as markup.

export const $ = (selector) => document.querySelector(selector);

/** Control and direction-changing characters, as the commands spell them out, and those that look like a space or nothing. */
const UNSEEN = /[\p{Cc}\u202a-\u202e\u2066-\u2069\u00a0\u00ad\u2000-\u200b\u202f\u205f\u2060\ufeff]/gu;

const spelled = (spaces) => "␣".repeat(spaces.length);

/** Spells out what would hide the difference between two names, or act on the text around it. */
export function printable(text) {
  return text.replace(UNSEEN, (c) => "\\u" + c.charCodeAt(0).toString(16).padStart(4, "0")).replace(/ {2,}/g, spelled);
}

/** As `printable`, for a whole name, whose first and last spaces count too. */
export const visible = (name) => printable(name.replace(/^ +| +$/g, spelled));

/** Makes an element from "tag" or "tag.class", and children that are elements or text. */
export function element(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children.map((child) => (typeof child === "string" ? printable(child) : child)));
  return made;
}

/** Makes an element that holds a name. A long one breaks after a separator rather than in a word. */
export function named(kind, name) {
  const pieces = visible(name).split(/(?<=[>_/:.,|␣])/);
  return element(kind, ...pieces.flatMap((piece) => [element("wbr"), piece]).slice(1));
}

export function button(kind, label, onClick) {
  const made = element(kind, label);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

export const count = (number) => number.toLocaleString("en-US");

export const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

export const clock = (millis) => new Date(millis).toLocaleTimeString("en-GB");

export const dated = (millis) => new Date(millis).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" });

export function duration(millis) {
  return millis >= 1000 ? `${(millis / 1000).toFixed(1)} s` : `${+millis.toPrecision(3)} ms`;
}

/** Shows 0% and 100% only when they are true. */
export function percent(part) {
  if (part > 1e-6 && part < 0.005) return "<1%";
  if (part >= 0.995 && part < 1 - 1e-6) return ">99%";
  return count(Math.round(100 * part)) + "%";
}
