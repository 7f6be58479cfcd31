import type { Column } from "varsmooth";

/** A label that the reader has only half a reason for is a column like any other, until the visitor says so. */
export const isTruth = ({ role, doubtfulLabel }: Column): boolean => role === "label" && !doubtfulLabel;

/** Why a column is used, or why it is not. */
export function why(column: Column): string {
  const { role, reason } = column;
  if (role === "label") return isTruth(column) ? "the true classes" : "may be a class";
  if (role === "id") return "row names";
  return reason === "chosen" ? "by your choice" : reason;
}
