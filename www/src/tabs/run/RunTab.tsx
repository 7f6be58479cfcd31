// The first tab: the data, UUᵀ and the result, above the objective and the penalty.

import { Blocks } from "../../views/Blocks";
import { DataPlot } from "../../views/data/DataPlot";
import { isDrawnAsNetwork } from "../../views/network/isDrawn";
import { Objective } from "../../views/Objective";
import { Penalty } from "../../views/Penalty";
import type { View } from "../../views/view";
import { DataBar } from "./DataBar";
import { Result } from "./Result";
import { Story } from "./Story";
import "./run-network.css";

export const RunTab: View = ({ snapshot }) => (
  <>
    <DataBar run={snapshot.run} />
    <Story snapshot={snapshot} />
    <div class={`row upper ${isDrawnAsNetwork(snapshot.run) ? "has-network" : ""}`}>
      <DataPlot snapshot={snapshot} />
      <Blocks snapshot={snapshot} />
      <Result snapshot={snapshot} />
    </div>
    <div class="row lower">
      <Objective snapshot={snapshot} />
      <Penalty snapshot={snapshot} />
    </div>
  </>
);
