import type { JSX } from "preact";
import type { Snapshot } from "../state/run";

/** A component that shows one frame of the run that it is given. */
export type View = (props: { snapshot: Snapshot }) => JSX.Element;
