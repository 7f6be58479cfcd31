import { lazy } from "../../lazy";

/** The tooltip of a point, which shows the point's row of the table. */
export const RowCard = lazy(() => import("./RowDetails").then((part) => part.RowDetails));
