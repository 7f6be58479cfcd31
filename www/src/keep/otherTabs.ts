// Keeps the browser tabs that show this page in agreement about what is stored.
import { forgetWork, keepAgain, reloadWork } from "../state/keptWork";
import { reloadStoredTable } from "./storedTable";

/** A decision of the visitor's that holds for all tabs. `keep` has the id of a table that was forgotten. */
type Decision = "forget" | { keep: string };

const channel = new BroadcastChannel("varsmooth");

function apply(decision: Decision): void {
  if (decision === "forget") forgetWork();
  else keepAgain(decision.keep);
}

export function decideForAllTabs(decision: Decision): void {
  apply(decision);
  channel.postMessage(decision);
}

export function followOtherTabs(): void {
  channel.addEventListener("message", ({ data }) => apply(data));
  // A page that the browser has put to sleep for its Back button gets no storage events.
  for (const event of ["storage", "pageshow"])
    addEventListener(event, () => {
      reloadStoredTable();
      reloadWork();
    });
}
