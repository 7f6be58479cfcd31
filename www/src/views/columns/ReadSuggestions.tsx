// What the reader suspects but has not acted on, each with one click to do so.
import type { JSX } from "preact";
import type { Inspection } from "varsmooth";
import { type Job, withGaps, withInput } from "../../job/job";
import { SETTINGS } from "../../job/settings";
import { request } from "../../state/session";
import "./read-suggestions.css";

export function Offers({ of, found }: { of: Job; found: Inspection }): JSX.Element | null {
  const { holds, perhaps, gapCodes } = found;
  const offers: [suspicion: string, action: string, wanted: Job][] = [];
  if (perhaps && !of.settings.input)
    offers.push([
      `This may be ${SETTINGS.input[perhaps].toLowerCase()}.`,
      "Read it so",
      withInput(of, perhaps),
    ]);
  if ((of.settings.input ?? holds) === "points") {
    for (const code of gapCodes)
      offers.push([
        `${code} may stand for no value.`,
        `Treat ${code} as a gap`,
        withGaps(of, [...(of.read.naValues ?? []), code]),
      ]);
  }
  if (!offers.length) return null;
  return (
    <div class="offers">
      {offers.map(([suspicion, action, wanted]) => (
        <p key={action}>
          {suspicion}{" "}
          <button type="button" class="link" onClick={() => request(wanted)}>
            {action}
          </button>
        </p>
      ))}
    </div>
  );
}
