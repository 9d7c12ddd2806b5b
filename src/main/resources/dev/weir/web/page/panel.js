// The panel that shows what is selected.
import { failureFacts, groupFacts, linkFacts, sourceFacts } from "./facts.js";
import { keepingFocus } from "./focus.js";
import { select } from "./selection.js";
import { $, element } from "./text.js";

/** @param listUsers shows all the sources of the selected link or group */
export function createPanel(listUsers) {
  const panel = $("#detail");
  let shown;
  let shownFor = "{}";
  let opener;

  $("#close").addEventListener("click", () => {
    select();
    if (opener?.isConnected) opener.focus();
  });

  /** Returns a heading, and what goes under the editor. */
  function factsOf({ source, link, group, failure, problem }) {
    if (source) return sourceFacts(source);
    if (link) return linkFacts(link, listUsers);
    if (group) return groupFacts(group, listUsers);
    if (failure) return failureFacts(failure);
    return problem ? [element("h2", problem)] : [];
  }

  /** On a narrow screen the panel may be far from what was tapped. */
  function reveal() {
    if (!panel.contains(document.activeElement)) opener = document.activeElement;
    panel.scrollTop = 0;
    panel.scrollIntoView({ block: panel.offsetHeight > innerHeight ? "start" : "nearest" });
  }

  return {
    /** Takes the details of a selection. Text that has not changed stays, so that it can be copied. */
    show(detail, chosen) {
      const [now, nowFor] = [detail, chosen].map((each) => JSON.stringify(each));
      if (now !== shown) {
        const facts = factsOf(detail);
        const standIn = detail.form?.standIn ? [element("p.stand-in", detail.form.standIn)] : [];
        keepingFocus(panel, () => {
          $("#heading").replaceChildren(...facts.slice(0, 1), ...standIn);
          $("#sections").replaceChildren(...facts.slice(1));
        });
        $("#hint").hidden = facts.length > 0;
        $("#close").hidden = facts.length === 0;
        panel.classList.toggle("open", facts.length > 0);
      }
      // The editor opens in the same turn, and adds to the panel's height.
      if (nowFor !== shownFor && chosen.kind) queueMicrotask(reveal);
      [shown, shownFor] = [now, nowFor];
    },
  };
}
