// The menu of options for the drawing of a network.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { Select, Switch } from "../../controls/fields";
import { Popover } from "../../controls/Popover";
import { COLOURINGS, type DisplayOptions, display, setDisplay } from "../../state/display";
import type { Run } from "../../state/run";

/** Whether the main nodes are named in the drawing. */
export const showsNames = signal(true);
/** Whether the communities are tagged with their names or numbers in the drawing. */
export const showsTags = signal(true);

export function NetworkMenu({ run, withoutRings }: { run: Run; withoutRings: boolean }): JSX.Element {
  const { clusters, plain, classes } = COLOURINGS;
  const options = { clusters, plain, ...(run.data.classes && { classes }) };
  const { colouring, rings } = display.value;
  return (
    <Popover label="Show">
      <Select
        label="Colour by"
        options={options}
        value={colouring in options ? colouring : "clusters"}
        onChange={(value) => setDisplay({ colouring: value as DisplayOptions["colouring"] })}
      />
      <Switch
        label="Names of the main nodes"
        on={showsNames.value}
        onChange={(on) => (showsNames.value = on)}
      />
      <Switch
        label="Tags on the communities"
        on={showsTags.value}
        onChange={(on) => (showsTags.value = on)}
      />
      {!withoutRings && (
        <Switch label="Rings on nodes that moved" on={rings} onChange={(on) => setDisplay({ rings: on })} />
      )}
    </Popover>
  );
}
