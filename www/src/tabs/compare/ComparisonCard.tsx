// The settings and the results of the current run and the pinned one, with what differs between them.
import type { ComponentChildren, JSX } from "preact";
import { Card } from "../../controls/Card";
import { count, duration, formatInteger, formatNumber, formatScore } from "../../format";
import type { Snapshot } from "../../state/run";
import { capitalised, wordsFor } from "../../views/words";
import type { Differences } from "./differences";
import type { Matching } from "./matching";

/** A longer value that both runs share is written once, because it would wrap in one column. */
const MAX_REPEATED_LENGTH = 14;

interface Result {
  name: string;
  text(snapshot: Snapshot): string | undefined;
  /** A presentation leaves it out. */
  isMinor?: boolean;
}

const resultsFor = (point: string): Result[] => [
  {
    name: "Iterations",
    text: ({ frame, trace }) =>
      `${formatInteger(frame.n)} in ${duration(trace[frame.n].seconds).replace(" ", "\u00a0")}`,
  },
  {
    name: "Objective",
    text: ({ run, frame, trace }) =>
      formatNumber(trace[frame.n].objective, 6) + (run.setup.pairs === "sampled" ? ", sampled" : ""),
  },
  { name: `${capitalised(point)}s moved`, text: ({ frame }) => formatInteger(frame.moved), isMinor: true },
  {
    name: "Edge weight kept",
    text: ({ frame, trace, outcome }) =>
      formatScore(frame.n === trace.length - 1 ? outcome?.report.quality : undefined),
    isMinor: true,
  },
  { name: "ARI", text: ({ frame }) => frame.scores && formatScore(frame.scores.ari) },
  { name: "NMI", text: ({ frame }) => frame.scores && formatScore(frame.scores.nmi), isMinor: true },
];

function describeMatching({ shared, differing }: Matching, snapshot: Snapshot): string {
  const { point, cluster, clusters } = wordsFor(snapshot.run.data);
  if (!differing) return `They end with the same ${clusters}.`;
  return `${formatInteger(differing)} of ${count(shared, point)} end${differing === 1 ? "s" : ""} in another ${cluster}.`;
}

interface RowProps {
  name: string;
  texts: (string | undefined)[];
  kind?: string;
  /** Whether both runs have the value, so that it is written once across their columns. */
  isShared?: boolean;
}

function Row({ name, texts, kind, isShared }: RowProps): JSX.Element | null {
  if (texts.every((text) => text === undefined)) return null;
  return (
    <tr class={kind}>
      <th scope="row">{name}</th>
      {isShared ? (
        <td colSpan={2}>
          <span class="both">both</span> {texts[0]}
        </td>
      ) : (
        texts.map((text, side) => <td key={side}>{text ?? "–"}</td>)
      )}
    </tr>
  );
}

interface Props {
  /** The current run, and then the pinned run if there is one. */
  sides: Snapshot[];
  differences: Differences;
  matching?: Matching;
  tools?: ComponentChildren;
}

export function ComparisonCard({ sides, differences, matching, tools }: Props): JSX.Element {
  const [current, pinned] = sides;
  const warning = differences.warning && <p class="incomparable">{differences.warning}</p>;
  return (
    <Card name="numbers" title="Side by side" tools={tools} footer={warning}>
      {pinned && (
        <p class="differences">
          <strong>{differences.summary}</strong>{" "}
          {matching && current.outcome && describeMatching(matching, current)}
        </p>
      )}
      <table>
        <thead>
          <tr>
            <td />
            <th scope="col">This run</th>
            {pinned && <th scope="col">Pinned</th>}
          </tr>
        </thead>
        <tbody>
          {differences.rows.map(({ setting: { name, text }, differs }) => {
            const texts = sides.map(({ run }) => text(run));
            const isShared =
              !differs && texts[0] === texts[1] && String(texts[0]).length > MAX_REPEATED_LENGTH;
            return (
              <Row key={name} {...{ name, texts, isShared }} kind={differs ? "differs" : pinned && "minor"} />
            );
          })}
        </tbody>
        <tbody>
          {resultsFor(wordsFor(current.run.data).point).map(({ name, text, isMinor }) => (
            <Row key={name} name={name} texts={sides.map(text)} kind={isMinor ? "minor" : undefined} />
          ))}
        </tbody>
      </table>
    </Card>
  );
}
