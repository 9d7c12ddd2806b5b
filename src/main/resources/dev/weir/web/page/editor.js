// Edits of the selected link or source. The server reads what was typed, and says what it understood.
import { keepingFocus } from "./focus.js";
import { latest } from "./latest.js";
import { createPreview } from "./preview.js";
import { NoAnswer } from "./server.js";
import { $, button, element, printable, visible } from "./text.js";

/** Returns an editor. The server's check, preview and edit each take an edit. */
export function createEditor(server) {
  const preview = createPreview(server.preview, send, refuse);
  let allowed = false;
  /** What the server says can be edited of the selection. */
  let form = null;
  /** Counts attempts and selections, so that a late reply is not taken for that of a newer one. */
  let turn = 0;
  /** The edit that was last sent from here, and the selection as it was then. */
  let sent = null;

  const subjectOf = (each) => each && JSON.stringify([each.id, each.state === null]);

  function editOf(action) {
    const links = form.reverse !== null && $("#both").checked ? [form.id, form.reverse] : [form.id];
    return { unit: form.unit, ...(form.state === null ? { source: form.id } : { links }), ...action };
  }

  /** Forgets the last attempt, and returns a test of whether no other has begun since. */
  function begin() {
    const own = ++turn;
    sent = null;
    preview.close();
    say();
    return () => own === turn;
  }

  function say(...parts) {
    const isFirst = !$("#edited").hasChildNodes();
    keepingFocus($("#detail"), () => $("#edited").replaceChildren(...parts));
    if (isFirst && parts.length) $("#edited").scrollIntoView({ block: "nearest" });
  }

  function refuse(error) {
    begin();
    say(element("span.refused", `Not changed: ${error.message}.`));
  }

  /** What may cost a source, or be a slip of the hand, is sent only once it has been confirmed. */
  async function propose(edit) {
    const isCurrent = begin();
    try {
      const checked = await server.check(edit);
      if (isCurrent()) checked.confirm ? preview.open(edit, checked) : send(edit);
    } catch (error) {
      if (isCurrent()) refuse(error);
    }
  }

  async function send(edit) {
    const isCurrent = begin();
    const before = JSON.stringify(form);
    say("Sending.");
    try {
      const reply = await server.edit(edit);
      if (!isCurrent()) return;
      sent = { ...reply, before };
      $("#rate").value = "";
      explain();
      showSent();
    } catch (error) {
      if (!isCurrent()) return;
      if (error instanceof NoAnswer) say(element("span.refused", "No answer came, so the edit may or may not have been made."));
      else refuse(error);
    }
  }

  function showSent() {
    const { words, changes, undo, before } = sent;
    const isWaiting = changes && JSON.stringify(form) === before;
    const text = element("span", isWaiting ? `Sent. Waiting for the job. ${words}.` : `Sent. ${words}.`);
    say(text, ...(changes ? [button("button", "Undo", () => propose({ undo }))] : []));
  }

  async function readTyped() {
    const typed = $("#rate").value;
    if (!form || !typed.trim()) return { typed };
    return server.check(editOf({ rate: typed })).then(
      ({ words }) => ({ typed, line: element("span", `Means ${words}.`) }),
      (error) => ({ typed, line: element("span.refused", error.message) }),
    );
  }

  const explain = latest(readTyped, ({ typed, line }) => {
    if (typed === $("#rate").value) $("#understood").replaceChildren(line ?? "");
  });

  function draw() {
    $("#editor").hidden = !(allowed && form);
    if (!form) return;
    const isLink = form.state !== null;
    $("#states").hidden = !isLink;
    $("#cut").hidden = form.state === "down";
    $("#drain").hidden = form.state !== "up";
    $("#up").hidden = form.state === "up";
    $("#cable").hidden = form.reverse === null;
    $("#cable").title = `Also ${visible(form.reverse ?? "")}`;
    $("#field").textContent = isLink ? "Capacity" : "Demand";
    $("#rate").placeholder = printable(form.rate);
    $("#restore").hidden = !form.restore;
    $("#restore").textContent = printable(`Restore to ${form.restore?.to}`);
  }

  for (const [id, state] of Object.entries({ cut: "down", drain: "draining", up: "up" })) {
    $("#" + id).addEventListener("click", () => propose(editOf({ state })));
  }
  $("#restore").addEventListener("click", () => propose(editOf(form.restore.rate ? { rate: form.restore.rate } : { restore: true })));
  $("#editor").addEventListener("submit", (event) => {
    event.preventDefault();
    propose(editOf({ rate: $("#rate").value }));
  });
  // An open preview would be for something else than the form now says.
  $("#editor").addEventListener("input", () => {
    begin();
    $("#understood").replaceChildren();
    explain();
  });

  return {
    allow(editable, online) {
      allowed = editable;
      $("#editor fieldset").disabled = !online;
      document.body.classList.toggle("locked", !(editable && online));
      if (!online) preview.close();
      draw();
    },
    /** Takes the form of the selection, if there is one. What is being typed stays while the selection does. */
    show(shown = null) {
      const isNew = subjectOf(shown) !== subjectOf(form);
      const hasChanged = JSON.stringify(shown) !== JSON.stringify(form);
      form = shown;
      if (isNew) {
        begin();
        $("#editor").reset();
      }
      keepingFocus($("#detail"), draw);
      if (hasChanged) explain();
      if (hasChanged && sent) showSent();
    },
    follow: preview.follow,
    undo: (undo) => propose({ undo }),
  };
}
