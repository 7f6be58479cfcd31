// A dialog in which the visitor puts the answers of a column in order.
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { Dialog } from "../../controls/Dialog";
import { Switch } from "../../controls/fields";
import { PathIcon } from "../../controls/Icon";
import { count, errorText, formatInteger } from "../../format";
import type { Job } from "../../job/job";
import { readingOf, withReading } from "../../job/readings";
import { requestJob } from "../../state/session";
import { type Answers, MAX_ANSWERS } from "../../worker/answers";
import { Connection } from "../../worker/connection";
import type { Preview } from "../../worker/protocol";
import "./order.css";

const MAX_NAMED_COLUMNS = 4;
const collator = new Intl.Collator(undefined, { numeric: true });

interface Props {
  job: Job;
  preview: Preview;
  column: number;
  onClose(): void;
}

type Entry = Answers["answers"][number] & { isRanked: boolean };

/** The answers in the `known` order, and then the others, which are gaps if there is such an order. */
function firstOrder({ answers }: Answers, known: string[]): Entry[] {
  const rankOf = (text: string): number => known.findIndex((one) => one.toLowerCase() === text.toLowerCase());
  return answers
    .map((answer) => ({ ...answer, isRanked: !known.length || rankOf(answer.text) >= 0 }))
    .sort(
      (a, b) =>
        Number(b.isRanked) - Number(a.isRanked) ||
        rankOf(a.text) - rankOf(b.text) ||
        collator.compare(a.text, b.text),
    );
}

function Editor({ job, preview, column, found, onClose }: Props & { found: Answers }): JSX.Element {
  const chosen = readingOf(job, column);
  const entries = useSignal(
    firstOrder(found, chosen?.as === "order" ? chosen.answers : preview.columns[column].order),
  );
  const appliesToOthers = useSignal(true);
  const dragged = useRef<string>(undefined);
  // A browser drops the focus of an element that is moved in the document.
  const pressed = useRef<HTMLElement>(undefined);
  useLayoutEffect(() => pressed.current?.focus(), [entries.value]);

  const move = (text: string | undefined, to: number, button?: HTMLElement): void => {
    const from = entries.value.findIndex((entry) => entry.text === text);
    if (from < 0 || from === to || to < 0 || to >= entries.value.length) return;
    pressed.current = button;
    entries.value = entries.value.toSpliced(from, 1).toSpliced(to, 0, entries.value[from]);
  };
  const setRanked = (index: number, isRanked: boolean): void => {
    pressed.current = undefined;
    entries.value = entries.value.with(index, { ...entries.value[index], isRanked });
  };
  const answers = entries.value.filter(({ isRanked }) => isRanked).map(({ text }) => text);
  const apply = (): void => {
    const columns = [column, ...(appliesToOthers.value ? found.sameScale : [])].sort((a, b) => a - b);
    requestJob(withReading(job, columns, { as: "order", answers }));
    onClose();
  };
  const moveButton = (text: string, to: number, way: "up" | "down"): JSX.Element => (
    <button
      type="button"
      class="quiet"
      aria-label={`Move ${way}: ${text}`}
      aria-disabled={to < 0 || to >= entries.value.length}
      onClick={({ currentTarget }) => move(text, to, currentTarget)}
    >
      <PathIcon path={way === "up" ? "M4 10l4-4 4 4" : "M4 6l4 4 4-4"} />
    </button>
  );
  const others = found.sameScale.map((other) => preview.columns[other].name);
  return (
    <>
      <p class="hint">
        Put the lowest answer first, by dragging or with the arrows. Untick an answer that is not on the
        scale, such as “don't know”: it then counts as a gap.
      </p>
      <ol class="answers">
        {entries.value.map(({ text, cells, isRanked }, index) => (
          <li
            key={text}
            draggable
            onDragStart={() => (dragged.current = text)}
            onDragEnd={() => (dragged.current = undefined)}
            onDragOver={(event) => {
              event.preventDefault();
              move(dragged.current, index);
            }}
            onDrop={(event) => event.preventDefault()}
          >
            <span class="rank hint">{isRanked ? answers.indexOf(text) + 1 : "gap"}</span>
            <label>
              <input
                type="checkbox"
                checked={isRanked}
                onChange={({ currentTarget }) => setRanked(index, currentTarget.checked)}
              />
              {text}
            </label>
            <span class="hint">{count(cells, "row")}</span>
            {moveButton(text, index - 1, "up")}
            {moveButton(text, index + 1, "down")}
          </li>
        ))}
      </ol>
      {others.length > 0 && (
        <Switch
          label={`Also order ${count(others.length, "other column")} with these answers`}
          hint={
            others.slice(0, MAX_NAMED_COLUMNS).join(", ") +
            (others.length > MAX_NAMED_COLUMNS
              ? ` and ${formatInteger(others.length - MAX_NAMED_COLUMNS)} more`
              : "")
          }
          on={appliesToOthers.value}
          onChange={(on) => (appliesToOthers.value = on)}
        />
      )}
      <div class="buttons">
        <button type="button" class="primary" disabled={answers.length < 2} onClick={apply}>
          Use this order
        </button>
        <button type="button" onClick={() => (entries.value = entries.value.toReversed())}>
          Reverse
        </button>
        {answers.length < 2 && <p class="hint">An order needs at least two answers.</p>}
      </div>
    </>
  );
}

export function OrderDialog(props: Props): JSX.Element {
  const { job, preview, column, onClose } = props;
  const { name } = preview.columns[column];
  const found = useSignal<Answers | string>("Reading the answers…");
  useEffect(() => {
    // The table may have been refused, and then no run's worker holds it.
    const solver = new Connection();
    const tooMany = `This column has over ${MAX_ANSWERS} different answers, which are too many for a scale.`;
    solver
      .read(job)
      .then(() => solver.call((engine) => engine.answers(column)))
      .then(
        (answers) => (found.value = answers ?? tooMany),
        (error) => (found.value = `The answers could not be read: ${errorText(error)}.`),
      )
      .finally(() => solver.close());
    return () => solver.close();
  }, []);
  return (
    <Dialog title={`The order of the answers in ${name}`} onClose={onClose}>
      {typeof found.value === "string" ? (
        <p role="status">{found.value}</p>
      ) : (
        <Editor {...props} found={found.value} />
      )}
    </Dialog>
  );
}
