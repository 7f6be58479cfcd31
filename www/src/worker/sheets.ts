// The sheets of a workbook, the members of a JSON file and the tables of an archive are all chosen by the option `sheet`.
// The reader's inspection lists only the first two kinds, and only if the chosen one could be read.
import type { CodedError } from "varsmooth";
import type { Library } from "./builds";
import type { Files } from "./openTable";
import type { Preview } from "./protocol";

/** No sheet has this name, so the reader of a workbook or an archive stops early, with an error that lists the sheets. */
const IMPOSSIBLE_NAME = "\0";

const listedIn = (error: unknown): string[] => (error as CodedError).sheets ?? [];

async function listSheets(library: Library, { source }: Files): Promise<string[]> {
  if (source.kind !== "own") return [];
  try {
    library.Table.checkSize(source.bytes.size);
    const table = new library.Table(await source.bytes.arrayBuffer(), { sheet: IMPOSSIBLE_NAME });
    const { sheets } = table.inspect();
    table.free();
    return sheets;
  } catch (error) {
    return listedIn(error);
  }
}

/** The sheets among which the visitor can choose after reading has failed with `error`. */
export async function sheetsAfter(error: unknown, library: Library, files: Files): Promise<string[]> {
  return files.read.sheet || files.nodes ? listSheets(library, files) : listedIn(error);
}

/** Lists the tables of an archive as the sheets of `preview`, if one of them was chosen. */
export async function withArchiveTables(preview: Preview, library: Library, files: Files): Promise<Preview> {
  const { sheet } = files.read;
  if (sheet === undefined || sheet === preview.dialect.sheet) return preview;
  const sheets = await listSheets(library, files);
  return sheets.includes(sheet) ? { ...preview, sheets, dialect: { ...preview.dialect, sheet } } : preview;
}
