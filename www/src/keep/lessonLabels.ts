// "Download labels" on the Lessons tab saves the runs that the lesson shows, and not the visitor's own run.
import { fetchOutcome } from "../state/frames";
import { remark } from "../state/signals";
import { scene } from "../tabs/lessons/scene";
import { fileStem, labelsCsv, save } from "./results";

export async function saveLessonLabels(): Promise<void> {
  const snapshots = scene.value;
  if (!snapshots.length)
    remark.value =
      "This step of the lesson shows no clusters. The labels of your own run are on the other tabs.";
  for (const [side, snapshot] of snapshots.entries()) {
    const name = `${fileStem(snapshot.run)}-lesson${snapshots.length > 1 ? `-${side + 1}` : ""}-labels.csv`;
    await save(name, async () => labelsCsv(await fetchOutcome(snapshot)));
  }
}
