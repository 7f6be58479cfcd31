import { createContext } from "preact";
import type { Run, Snapshot } from "../../state/run";

/** A run that a figure shows. A saved figure names its data and its settings. */
export interface Subject {
  run: Run;
  /** Absent for a figure of the result, whichever frame is shown. */
  iteration?: number;
  /** Tells the runs apart, in a figure of several. */
  label?: string;
  /** Set for a figure that does not depend on k or the penalty, or that shows many values of them. */
  isDataOnly?: boolean;
}

export const subjectOf = ({ run, frame }: Snapshot): Subject => ({ run, iteration: frame.n });

/** The snapshot that the figures inside show. */
export const ShownSnapshot = createContext<Snapshot | undefined>(undefined);
