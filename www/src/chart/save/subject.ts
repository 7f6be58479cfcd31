import { createContext } from "preact";
import { outcomeOfFrame, type Run, type Snapshot } from "../../state/run";

/** A run that a figure shows. A saved figure names its data and its settings. */
export interface Subject {
  run: Run;
  /** Absent for a figure of the result, whichever frame is shown. */
  iteration?: number;
  /** Tells the runs apart, in a figure of several. */
  label?: string;
  /** Set for a figure that does not depend on k or the penalty, or that shows many values of them. */
  isDataOnly?: boolean;
  /** Set if the figure shows clusters that the visitor has changed. */
  isCorrected?: boolean;
}

export const subjectOf = (snapshot: Snapshot): Subject => ({
  run: snapshot.run,
  iteration: snapshot.frame.n,
  isCorrected: Boolean(outcomeOfFrame(snapshot)?.corrected),
});

/** The snapshot that the figures inside show. */
export const ShownSnapshot = createContext<Snapshot | undefined>(undefined);
