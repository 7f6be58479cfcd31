// The words that say which data and which run a saved figure shows.
import { count, formatInteger, formatNumber } from "../../format";
import { SAMPLES } from "../../job/samples";
import { METHODS, usesBeta, usesSmoothing } from "../../job/settings";
import { SHAPES } from "../../job/shapes";
import { type Run, sheetOf, tableName } from "../../state/run";
import { wordsFor } from "../../views/words";
import type { Subject } from "./subject";

function dataTitle(run: Run): string {
  const { source } = run.job;
  if (source.kind === "own") return tableName(run);
  return (source.kind === "sample" ? SAMPLES[source.name] : SHAPES[source.name]).title;
}

/** "Heat map: Iris flowers". A figure of two runs may name two tables. */
export function titleOf(title: string, subjects: Subject[]): string {
  const names = [...new Set(subjects.map(({ run }) => dataTitle(run)))].join(" and ");
  return names ? `${title}${title.includes(":") ? "," : ":"} ${names}` : title;
}

export function describeSubject({ run, iteration, label, isDataOnly, isCorrected }: Subject): string {
  const { rows, k, method, lambda, beta, alpha } = run.setup;
  const size = count(rows, wordsFor(run.data).point);
  const settings = [
    `k = ${k}`,
    method === "sc" ? "no penalty" : `${METHODS[method]} penalty`,
    method !== "sc" && `λ = ${formatNumber(lambda)}`,
    usesBeta(method) && `β = ${formatNumber(beta)}`,
    usesSmoothing(method) && `α = ${formatNumber(alpha)}`,
    iteration !== undefined && `iteration ${formatInteger(iteration)}`,
    isCorrected && "then corrected by hand",
  ];
  return (label ? `${label}: ` : "") + [size, ...(isDataOnly ? [] : settings)].filter(Boolean).join(", ");
}

/** The name of the file without its ending, such as "iris-heat-map". */
export function fileStem(title: string, [first]: Subject[]): string {
  const file = first?.run.job.source.name.replace(/(\.\w{1,9}){1,2}$/, "");
  const table = [file, first && sheetOf(first.run)].join(" ");
  const figure = title.normalize("NFKC").toLowerCase().replace(/^the /, "");
  return `${table} ${figure}`.match(/[\p{L}\p{M}\p{N}_]+/gu)?.join("-") ?? "figure";
}
