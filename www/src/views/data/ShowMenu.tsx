// The choices of how the data is drawn.
import type { JSX } from "preact";
import { Select, Switch } from "../../controls/fields";
import { Popover } from "../../controls/Popover";
import { COLOURINGS, type Look, look, setLook } from "../../state/display";
import type { Run } from "../../state/signals";

/** A longer list of columns would be of no use in a menu. */
const MOST_CHOICES = 500;

interface Props {
  run: Run;
  /** Whether the picture is, or is about to be, the neighbour map. */
  map: boolean;
  ringless?: boolean;
}

export function ShowMenu({ run, map, ringless }: Props): JSX.Element {
  const { features, classes, plane } = run.data;
  const columns = Object.fromEntries(features.slice(0, MOST_CHOICES).map((name) => [name, name]));
  const { classes: _, ...withoutClasses } = COLOURINGS;
  const { x, y, colouring } = look.value;
  const axis = (label: string, name: string, side: "x" | "y"): JSX.Element => (
    <Select
      label={label}
      absent={map ? "Neighbour map" : plane ? "Default" : "Principal component"}
      options={columns}
      value={!map && features.includes(name) ? name : ""}
      onChange={(value) => setLook({ [side]: value, map: false })}
    />
  );
  const toggle = (label: string, name: "edges" | "rings" | "squeeze"): JSX.Element => (
    <Switch label={label} on={look.value[name]} onChange={(on) => setLook({ [name]: on })} />
  );
  return (
    <Popover label="Show">
      {axis("Across", x, "x")}
      {axis("Up", y, "y")}
      <Select
        label="Colour by"
        options={classes ? COLOURINGS : withoutClasses}
        value={classes || colouring !== "classes" ? colouring : "clusters"}
        onChange={(value) => setLook({ colouring: value as Look["colouring"] })}
      />
      <Switch label="The neighbour map" on={map} onChange={(on) => setLook({ map: on })} />
      {toggle("The graph's edges", "edges")}
      {!ringless && toggle("Rings on points that moved", "rings")}
      {toggle("Squeeze far points in", "squeeze")}
    </Popover>
  );
}
