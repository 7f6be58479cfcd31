// The first tab: the data and its embedding, above the objective and the result.

import { DataPlot } from "../../views/data/DataPlot";
import { Embedding } from "../../views/Embedding";
import { Objective } from "../../views/Objective";
import type { View } from "../../views/view";
import { Formula } from "./Formula";
import { Result } from "./Result";
import { Status } from "./Status";

export const RunTab: View = ({ snapshot }) => (
  <>
    <div class="row">
      <DataPlot snapshot={snapshot}>
        <Status snapshot={snapshot} />
      </DataPlot>
      <Embedding snapshot={snapshot} />
    </div>
    <div class="row lower">
      <Objective snapshot={snapshot}>
        <Formula snapshot={snapshot} />
      </Objective>
      <Result snapshot={snapshot} />
    </div>
  </>
);
