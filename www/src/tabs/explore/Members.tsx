// Every row with its cluster, and the ways to find, narrow and export them.
import { range } from "d3-array";
import type { JSX } from "preact";
import { Options } from "../../controls/fields";
import { count, whole } from "../../format";
import { finished } from "../../state/run";
import { listing, narrow, select, setListing, sought } from "../../state/selection";
import type { Snapshot } from "../../state/signals";
import { clusterNumber } from "../../views/data/RowCard";
import { Grid } from "./Grid";
import { SelectionBar } from "./SelectionBar";
import { type Listed, listedCluster } from "./useListed";

interface Props {
  snapshot: Snapshot;
  listed?: Listed;
  /** The list, once it has caught up with what was typed. */
  settled(): Promise<Listed | undefined>;
}

function Filters({ snapshot, listed, settled }: Props): JSX.Element {
  const { data, setup } = snapshot.run;
  const names = finished(snapshot)?.names;
  const clusters = range(setup.k)
    .map((label) => ({ label, number: clusterNumber(snapshot, label) }))
    .sort((a, b) => a.number - b.number)
    .map(({ label, number }): [string, string] => [
      String(label),
      names ? `${number} · ${names[label]}` : `Cluster ${number}`,
    ]);
  const takeBest = async (): Promise<void> => {
    const { best, isFiltered } = (await settled()) ?? {};
    if (!best?.length || !isFiltered) return;
    select(best);
    sought.value = best;
  };
  const { nameColumn, columns, areWords } = listed?.names ?? {};
  const hasText = areWords || columns?.some(({ numeric }) => !numeric);
  return (
    <div class="filters">
      <input
        type="search"
        class="entry"
        aria-label="Search the rows"
        placeholder={nameColumn !== undefined || hasText ? "Search by name" : "Find a row number"}
        title="Enter selects what fits best, and shows it in the picture"
        autocomplete="off"
        spellcheck={false}
        value={listing.value.text}
        onInput={({ currentTarget }) => narrow({ text: currentTarget.value, onlySelected: false })}
        onKeyDown={({ key }) => key === "Enter" && takeBest()}
      />
      <select
        aria-label="List the cluster"
        value={String(listedCluster(snapshot) ?? "")}
        onChange={({ currentTarget: { value } }) =>
          narrow({ cluster: value ? { of: data, label: Number(value) } : undefined })
        }
      >
        <Options of={[["", "All clusters"], ...clusters]} />
      </select>
    </div>
  );
}

export function Members(props: Props): JSX.Element {
  const { snapshot, listed } = props;
  const { data, preview } = snapshot.run;
  const isGraph = data.input === "edges";
  const all = count(data.rows.length, isGraph ? "node" : "row");
  const leftOut = isGraph ? 0 : preview.rows - data.rows.length;
  const shown =
    listed && listed.order.length < data.rows.length ? `${whole(listed.order.length)} of ${all}` : all;
  return (
    <section class="card members" aria-label="The members">
      <div class="heading">
        <h2>The members</h2>
        <p class="hint listed" role="status">
          {shown}
          {leftOut > 0 && `; ${whole(leftOut)} more left out`}
        </p>
      </div>
      <Filters {...props} />
      <div class="sheet">
        {listed?.names && <Grid snapshot={snapshot} names={listed.names} order={listed.order} />}
        {listed?.order.length === 0 && (
          <p class="hint nothing">
            No row fits.
            <button
              type="button"
              onClick={() => setListing({ text: "", cluster: undefined, onlySelected: false })}
            >
              List all rows
            </button>
          </p>
        )}
      </div>
      <SelectionBar snapshot={snapshot} listed={listed} />
    </section>
  );
}
