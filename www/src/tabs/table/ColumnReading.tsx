// The control for how the cells of one column are read.
import type { JSX } from "preact";
import type { Column } from "varsmooth";
import type { Job } from "../../job/job";
import { readingOf, withReading } from "../../job/readings";
import { requestJob } from "../../state/session";
import { describeKind, nameOf, readingsFor } from "./readingOptions";

interface Props {
  job: Job;
  column: Column;
  position: number;
  /** Opens the dialog for the order of the answers. */
  onOrder(): void;
}

export function ColumnReading({ job, column, position, onOrder }: Props): JSX.Element {
  const chosen = readingOf(job, position);
  const readings = readingsFor(column, chosen);
  const value = chosen ? nameOf(chosen) : "";
  const choose = (menu: HTMLSelectElement): void => {
    const reading = readings.find((one) => nameOf(one) === menu.value);
    if (reading?.as === "order") {
      // The choice is made in the dialog, which the visitor may close.
      menu.value = value;
      onOrder();
    } else requestJob(withReading(job, [position], reading));
  };
  return (
    <>
      <select
        aria-label={`Read ${column.name} as`}
        value={value}
        onChange={({ currentTarget }) => choose(currentTarget)}
      >
        <option value="">{chosen ? "Auto" : `Auto: ${describeKind(column)}`}</option>
        {readings.map((reading) => (
          <option key={nameOf(reading)}>{nameOf(reading)}</option>
        ))}
      </select>
      {column.order.length > 0 && !column.oneHot && (
        <button
          type="button"
          class="link order"
          aria-label={`Change the order in ${column.name}`}
          title={column.order.join(" < ")}
          onClick={onOrder}
        >
          {column.order.join(" < ")}
        </button>
      )}
    </>
  );
}
