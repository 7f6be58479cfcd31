// The card that lists every row with its cluster, with controls to search, filter and export the rows.

import type { JSX } from "preact";
import { Options } from "../../controls/fields";
import { Icon } from "../../controls/Icon";
import { SelectionProfile } from "../../corrections/Selection";
import { count, formatInteger } from "../../format";
import { loadOrReport } from "../../lazy";
import type { Snapshot } from "../../state/run";
import { coloursOf, finalClusters, latestOutcomeOf } from "../../state/run";
import { filterListing, listing, pointsToReveal, select, setListing } from "../../state/selection";
import { capitalised, NO_COMMUNITY, wordsFor } from "../../views/words";
import { UNLABELLED } from "../../worker/unlabelled";
import { Grid } from "./Grid";
import { SelectionBar } from "./SelectionBar";
import { type Listed, listedCluster } from "./useListed";

interface Props {
  snapshot: Snapshot;
  listed?: Listed;
  /** Resolves to the list once that reflects everything typed so far. */
  settled(): Promise<Listed | undefined>;
}

function Filters({ snapshot, settled }: Props): JSX.Element {
  const { data } = snapshot.run;
  const words = wordsFor(data);
  const names = finalClusters(snapshot)?.names;
  const clusters = coloursOf(snapshot).map((label, number): [string, string] => [
    String(label),
    names ? `${number} · ${names[label]}` : `${capitalised(words.cluster)} ${number}`,
  ]);
  const selectBestMatches = async (): Promise<void> => {
    const { best, isFiltered } = (await settled()) ?? {};
    if (!best?.length || !isFiltered) return;
    select(best);
    pointsToReveal.value = best;
  };
  return (
    <div class="filters">
      <input
        type="search"
        class="entry"
        aria-label={`Search the ${words.row}s`}
        placeholder="Search any cell"
        title="Enter selects the best matches, and shows it in the plot"
        autocomplete="off"
        spellcheck={false}
        value={listing.value.text}
        onInput={({ currentTarget }) => filterListing({ text: currentTarget.value, onlySelected: false })}
        onKeyDown={({ key }) => key === "Enter" && selectBestMatches()}
      />
      <select
        aria-label={`List the ${words.cluster}`}
        value={String(listedCluster(snapshot) ?? "")}
        onChange={({ currentTarget: { value } }) =>
          filterListing({
            cluster: value ? { of: data, label: value === "outliers" ? value : Number(value) } : undefined,
            onlySelected: false,
          })
        }
      >
        <Options of={[["", `All ${words.clusters}`], ...clusters]} />
        {data.unlabelled.length > 0 && <option value={UNLABELLED}>{capitalised(NO_COMMUNITY)}</option>}
        {data.outliers.length > 0 && (
          <option value="outliers">{count(data.outliers.length, "outlier")}</option>
        )}
      </select>
    </div>
  );
}

export function Members(props: Props): JSX.Element {
  const { snapshot, listed } = props;
  const outcome = latestOutcomeOf(snapshot);
  const { data, preview } = snapshot.run;
  const all = count(data.rows.length, wordsFor(data).row);
  const leftOut = (data.nodes ?? preview).rows - data.rows.length;
  const shown =
    listed && listed.order.length < data.rows.length
      ? `${formatInteger(listed.order.length)} of ${all}`
      : all;
  const exportListed = async (): Promise<void> => {
    const [part, rows] = await Promise.all([loadOrReport(import("../../keep/results")), props.settled()]);
    if (rows?.order.length) await part?.saveRows(rows.order);
  };
  return (
    <section class="card members" aria-label="The members">
      <div class="heading">
        <h2>The members</h2>
        <p class="hint listed" role="status">
          {shown}
          {leftOut > 0 && `; ${formatInteger(leftOut)} more left out`}
        </p>
        <button
          type="button"
          class="chip"
          aria-label="Export the listed rows as CSV"
          disabled={!listed?.order.length}
          onClick={exportListed}
        >
          <Icon name="download" /> Export
        </button>
      </div>
      <Filters {...props} />
      <div class="sheet">
        {listed?.names && <Grid snapshot={snapshot} names={listed.names} order={listed.order} />}
        {listed?.order.length === 0 && (
          <p class="hint nothing">
            No {wordsFor(data).row} matches.
            <button
              type="button"
              onClick={() => setListing({ text: "", cluster: undefined, onlySelected: false })}
            >
              List all {wordsFor(data).row}s
            </button>
          </p>
        )}
      </div>
      {outcome && <SelectionProfile outcome={outcome} />}
      <SelectionBar snapshot={snapshot} listed={listed} />
    </section>
  );
}
