// The tab that shows every view of the solver.

import { useMemo } from "preact/hooks";
import { Blocks } from "../../views/Blocks";
import { Convergence } from "../../views/Convergence";
import { DataPlot } from "../../views/data/DataPlot";
import { Embedding } from "../../views/Embedding";
import { Objective } from "../../views/Objective";
import { Penalty } from "../../views/Penalty";
import { Spectrum } from "../../views/Spectrum";
import type { View } from "../../views/view";

export const MethodTab: View = ({ snapshot }) => (
  <>
    <div class="row">
      <DataPlot snapshot={snapshot} />
      <Embedding snapshot={snapshot} />
      <Blocks snapshot={snapshot} />
      {useMemo(
        () => (
          <Spectrum run={snapshot.run} />
        ),
        [snapshot.run.solver],
      )}
    </div>
    <div class="row lower">
      <Objective snapshot={snapshot} />
      <Penalty snapshot={snapshot} />
      <Convergence snapshot={snapshot} />
    </div>
  </>
);
