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
  /** All matching points. Points that match by name come first. */
  points: number[];
  /** The points whose name equals the text, or else the points with a cell that equals it, or else all matches. */
  best: number[];
}

export class Search {
  readonly #names: string[];
  readonly #cells: string[];

  /** Each column has one cell for each name. The columns are consumed one at a time, to save memory. */
  constructor(names: string[], columns: Iterable<string[]>) {
    this.#names = names.map(foldText);
    this.#cells = names.map(() => "\n");
    for (const column of columns)
      for (let point = 0; point < column.length; point++)
        this.#cells[point] += `${foldText(column[point])}\n`;
  }

  find(text: string, candidates: Iterable<number>): Found {
    const wanted = foldText(text);
    const wholeCell = `\n${wanted}\n`;
    const [nameEquals, nameStartsWith, nameContains, cellEquals, cellContains]: number[][] = [
      [],
      [],
      [],
      [],
      [],
    ];
    for (const point of candidates) {
      const [name, cells] = [this.#names[point], this.#cells[point]];
      if (name.includes(wanted))
        (name === wanted ? nameEquals : name.startsWith(wanted) ? nameStartsWith : nameContains).push(point);
      else if (cells.includes(wanted)) (cells.includes(wholeCell) ? cellEquals : cellContains).push(point);
    }
    const points = nameEquals.concat(nameStartsWith, nameContains, cellEquals, cellContains);
    return { points, best: [nameEquals, cellEquals].find(({ length }) => length) ?? points };
  }
}
