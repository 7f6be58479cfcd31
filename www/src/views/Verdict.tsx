import type { JSX } from "preact";
import type { Structure } from "varsmooth";
import type { Finding } from "../worker/protocol";

const FINDINGS: Record<Structure, string> = {
  clear: "This data has clear groups",
  weak: "These clusters are uncertain",
  none: "No groups were found",
  unchecked: "The groups were not checked",
};

const NETWORK_FINDINGS: Record<Structure, string> = {
  clear: "This network has clear communities",
  weak: "These communities are uncertain",
  none: "No communities were found",
  unchecked: "The communities were not checked",
};

/** Says whether the data has groups. A `brief` verdict shows only the finding, with the reason in its tooltip. */
export function Verdict({
  of: { structure, verdict },
  brief,
  isNetwork,
}: {
  of: Finding;
  brief?: boolean;
  isNetwork?: boolean;
}): JSX.Element {
  // In the full sentence, any text up to a colon is set in bold.
  const boldLength = verdict.indexOf(":") + 1;
  return (
    <p class={`verdict ${structure}`} title={brief ? verdict : undefined}>
      <strong>
        {brief ? (isNetwork ? NETWORK_FINDINGS : FINDINGS)[structure] : verdict.slice(0, boldLength)}
      </strong>
      {!brief && verdict.slice(boldLength)}
    </p>
  );
}
