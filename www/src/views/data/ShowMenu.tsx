// The menu of options for the plot of the data.

import type { JSX } from "preact";
import { Select, Switch } from "../../controls/fields";
import { Popover } from "../../controls/Popover";
import { COLOURINGS, type DisplayOptions, display, setDisplay } from "../../state/display";
import type { Run } from "../../state/run";
import { headingsOf } from "../columns/headings";

/** A longer list of columns would be of no use in a menu. */
const MAX_MENU_COLUMNS = 500;

interface Props {
  run: Run;
  /** Whether the neighbour map is shown or is being computed. */
  map: boolean;
  withoutRings?: boolean;
}

export function ShowMenu({ run, map, withoutRings }: Props): JSX.Element {
  const { features, classes, plane } = run.data;
  const columns = Object.fromEntries(
    features.slice(0, MAX_MENU_COLUMNS).map((name) => [name, headingsOf(run)(name)]),
  );
  const { classes: _, ...withoutClasses } = COLOURINGS;
  const { x, y, colouring } = display.value;
  const axis = (label: string, name: string, side: "x" | "y"): JSX.Element => (
    <Select
      label={label}
      defaultLabel={map ? "Neighbour map" : plane ? "Default" : "Principal component"}
      options={columns}
      value={!map && features.includes(name) ? name : ""}
      onChange={(value) => setDisplay({ [side]: value, map: false })}
    />
  );
  const toggle = (label: string, name: "edges" | "rings" | "compressExtremes"): JSX.Element => (
    <Switch label={label} on={display.value[name]} onChange={(on) => setDisplay({ [name]: on })} />
  );
  return (
    <Popover label="Show">
      {axis("Horizontal axis", x, "x")}
      {axis("Vertical axis", y, "y")}
      <Select
        label="Colour by"
        options={classes ? COLOURINGS : withoutClasses}
        value={classes || colouring !== "classes" ? colouring : "clusters"}
        onChange={(value) => setDisplay({ colouring: value as DisplayOptions["colouring"] })}
      />
      <Switch label="The neighbour map" on={map} onChange={(on) => setDisplay({ map: on })} />
      {toggle("The graph's edges", "edges")}
      {!withoutRings && toggle("Rings on points that moved", "rings")}
      {toggle("Compress extreme values", "compressExtremes")}
    </Popover>
  );
}
