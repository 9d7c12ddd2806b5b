// Cutting and resizing the selected link.
import { previewFacts } from "./facts.js";
import { $, element, printable } from "./text.js";

/** Returns an editor. The server's preview and setCapacity each take a link's id and a capacity. */
export function createEditor({ preview, setCapacity }) {
  let allowed = false;
  let practice = false;
  let shown = null;
  let proposal = null;

  /** Outside the demo, less capacity is sent only after its cost has been shown and confirmed. */
  async function propose(capacity) {
    withdraw();
    if (practice || capacity >= shown.link.capacity) return send(capacity);
    const own = (proposal = { capacity });
    $("#preview").hidden = false;
    $("#confirm").disabled = true;
    $("#confirm").textContent = capacity === 0 ? "Confirm the cut" : `Confirm ${capacity}`;
    $("#losers").replaceChildren(element("p.note", "Working out who would lose."));
    const facts = await preview(shown.link.id, capacity).then(previewFacts, (error) => [
      element("p", "Who would lose is not known: " + error.message),
    ]);
    if (proposal !== own) return;
    $("#losers").replaceChildren(...facts);
    $("#confirm").disabled = false;
    $("#confirm").scrollIntoView({ block: "nearest" });
  }

  function withdraw() {
    proposal = null;
    $("#preview").hidden = true;
  }

  async function send(capacity) {
    withdraw();
    $("#edited").textContent = "Sending.";
    const before = shown.link.capacity;
    try {
      await setCapacity(shown.link.id, capacity);
      const waiting = shown?.link.capacity === before && capacity !== before;
      $("#edited").textContent = waiting ? "Sent. Waiting for the job." : "";
    } catch (error) {
      $("#edited").textContent = "Not changed: " + printable(error.message);
    }
  }

  $("#cut").addEventListener("click", () => propose(0));
  $("#confirm").addEventListener("click", () => send(proposal.capacity));
  $("#cancel").addEventListener("click", withdraw);
  $("#restore").addEventListener("click", () => send(shown.beforeCut));
  $("#editor").addEventListener("submit", (event) => {
    event.preventDefault();
    propose($("#capacity").valueAsNumber);
  });

  return {
    allow(update, unit) {
      allowed = update.editable;
      practice = update.practice;
      $("#unit").textContent = printable(unit ?? "");
      $("#editor").hidden = !(allowed && shown);
    },
    /** Takes a link's details, or null. What is being typed stays unless the link changes. */
    show(detail) {
      const link = detail?.link;
      if (link && (link.id !== shown?.link.id || link.capacity !== shown.link.capacity)) {
        $("#capacity").value = link.capacity;
        $("#edited").textContent = "";
      }
      if (link?.id !== shown?.link.id || link?.capacity !== shown?.link.capacity) withdraw();
      shown = detail;
      $("#editor").hidden = !(allowed && shown);
      $("#cut").hidden = link?.capacity === 0;
      $("#restore").hidden = !detail?.beforeCut;
      $("#restore").textContent = `Restore to ${detail?.beforeCut}`;
    },
  };
}
