// Searches the rows by their text, ignoring case and accents.

/** Letters that Unicode normalisation does not decompose, and look-alikes that most keyboards lack. */
const REPLACEMENTS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  þ: "th",
  ł: "l",
  ı: "i",
  ς: "σ",
  "’": "'",
};
const SPECIAL = new RegExp(`[\u0300-\u036f]|[${Object.keys(REPLACEMENTS).join("")}]`, "g");

/** Removes case and accents. The result has no line breaks, so that a line break can separate cells. */
export function foldText(text: string): string {
  if (/^[!-~]*$/.test(text)) return text.toLowerCase();
  const letters = text.normalize("NFKD").toLowerCase();
  return letters
    .replace(SPECIAL, (letter) => REPLACEMENTS[letter] ?? "")
    .replace(/\s+/g, " ")
    .trim();
}

export interface Found {
  /** All matching points, the best matches first. */
  points: number[];
  /** The points whose name equals the text, or else the points with a cell that equals it, or else all matches. */
  best: number[];
}

/** A column's folded cells in one string, each between two line breaks. One string takes far less memory than many. */
interface JoinedColumn {
  text: string;
  /** The position of the line break before each cell, and of the last line break. */
  breaks: Uint32Array;
}

function join(cells: string[]): JoinedColumn {
  const folded = cells.map(foldText);
  const breaks = new Uint32Array(cells.length + 1);
  for (let point = 0; point < folded.length; point++)
    breaks[point + 1] = breaks[point] + folded[point].length + 1;
  return { text: `\n${folded.join("\n")}\n`, breaks };
}

const [CONTAINS, EQUALS] = [1, 2];

export class Search {
  readonly #names: string[];
  readonly #columns: JoinedColumn[];

  /** Each column has one cell for each name. The columns are consumed one at a time, to save memory. */
  constructor(names: string[], columns: Iterable<string[]>) {
    this.#names = names.map(foldText);
    this.#columns = Array.from(columns, join);
  }

  /** For each point, how well its best cell matches: not at all, `CONTAINS` or `EQUALS`. */
  #matchCells(wanted: string): Uint8Array {
    const matches = new Uint8Array(this.#names.length);
    for (const { text, breaks } of wanted ? this.#columns : []) {
      let point = 0;
      for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, breaks[point + 1])) {
        while (breaks[point + 1] < at) point++;
        const isWhole = breaks[point + 1] - breaks[point] - 1 === wanted.length;
        matches[point] = Math.max(matches[point], isWhole ? EQUALS : CONTAINS);
      }
    }
    return matches;
  }

  /** Looks for `text` in the cells, and for `name` in the names. */
  find(text: string, candidates: Iterable<number>, name = text): Found {
    const [matches, wanted] = [this.#matchCells(foldText(text)), foldText(name)];
    const [nameEquals, nameStartsWith, nameContains, cellEquals, cellContains]: number[][] = [
      [],
      [],
      [],
      [],
      [],
    ];
    for (const point of candidates) {
      const own = this.#names[point];
      if (own === wanted) nameEquals.push(point);
      else if (matches[point] === EQUALS) cellEquals.push(point);
      else if (own.includes(wanted)) (own.startsWith(wanted) ? nameStartsWith : nameContains).push(point);
      else if (matches[point] === CONTAINS) cellContains.push(point);
    }
    const points = nameEquals.concat(cellEquals, nameStartsWith, nameContains, cellContains);
    return { points, best: [nameEquals, cellEquals].find(({ length }) => length) ?? points };
  }
}
