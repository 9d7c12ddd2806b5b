// What an edit would do, kept current until it is confirmed.
import { previewFacts } from "./facts.js";
import { keepingFocus } from "./focus.js";
import { latest } from "./latest.js";
import { $, element } from "./text.js";

/** A preview takes two solves, so small updates renew it at most this often. */
const REST_MILLIS = 2000;

/** @param load takes an edit, and returns who would lose by it */
export function createPreview(load, onConfirm, onRefused) {
  let edit = null;
  let epoch;
  /** The last change that was more than a small update, and a count of all that outdates an answer. */
  let upheaval;
  let version = 0;
  let timer = null;

  async function ask() {
    const asked = version;
    return edit ? load(edit).then((answer) => ({ asked, answer }), (error) => ({ asked, error })) : {};
  }

  const refresh = latest(ask, ({ asked, answer, error }) => {
    if (asked !== version) return;
    if (error) return onRefused(error);
    const isFirst = $("#confirm").disabled;
    showProposal(answer);
    $("#losers").replaceChildren(...previewFacts(answer));
    $("#confirm").disabled = false;
    if (isFirst) $("#confirm").scrollIntoView({ block: "nearest" });
  });

  function showProposal({ words, warning }) {
    $("#proposal").replaceChildren(element("b", words + "."), warning ? " " + warning : "");
  }

  function restart() {
    version++;
    keepingFocus($("#detail"), () => ($("#confirm").disabled = true));
    $("#losers").replaceChildren(element("p.note", "Working out who would lose."));
    refresh();
  }

  function close() {
    version++;
    edit = null;
    keepingFocus($("#detail"), () => ($("#preview").hidden = true));
  }

  $("#confirm").addEventListener("click", () => onConfirm(edit));
  $("#cancel").addEventListener("click", close);

  return {
    close,
    open(proposed, checked) {
      edit = proposed;
      showProposal(checked);
      $("#preview").hidden = false;
      $("#preview").scrollIntoView({ block: "nearest" });
      restart();
    },
    /** Takes each bulletin. Numbers from before a notable change are withdrawn at once. */
    follow({ solvedAt, changes }) {
      const last = changes.findLast((change) => change.notable)?.lastEpoch;
      if (edit && last !== upheaval) restart();
      else if (edit && solvedAt !== epoch) timer ??= setTimeout(() => ((timer = null), refresh()), REST_MILLIS);
      [epoch, upheaval] = [solvedAt, last];
    },
  };
}
