// All the views of the method at work.
import { useMemo } from "preact/hooks";
import { Blocks } from "../../views/Blocks";
import { Convergence } from "../../views/Convergence";
import { Picture } from "../../views/data/DataPlot";
import { Embedding } from "../../views/Embedding";
import { Objective } from "../../views/Objective";
import { Penalty } from "../../views/Penalty";
import { Spectrum } from "../../views/Spectrum";
import type { View } from "../Stage";

export const Method: View = ({ snapshot }) => (
  <>
    <div class="row">
      <Picture snapshot={snapshot} />
      <Embedding snapshot={snapshot} />
      <Blocks snapshot={snapshot} />
    </div>
    <div class="row lower">
      <Objective snapshot={snapshot} />
      <Penalty snapshot={snapshot} />
      <Convergence snapshot={snapshot} />
      {useMemo(
        () => (
          <Spectrum run={snapshot.run} />
        ),
        [snapshot.run.solver],
      )}
    </div>
  </>
);
