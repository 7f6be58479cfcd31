// Finding rows by what they say, with case and accents set aside.

/** Letters that Unicode does not take apart, and look-alikes that a keyboard lacks. */
const PLAIN: Record<string, string> = {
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
const SPECIAL = new RegExp(`[\u0300-\u036f]|[${Object.keys(PLAIN).join("")}]`, "g");

/** On one line, so that a line break can part one cell from the next. */
export function fold(text: string): string {
  if (/^[!-~]*$/.test(text)) return text.toLowerCase();
  const letters = text.normalize("NFKD").toLowerCase();
  return letters
    .replace(SPECIAL, (letter) => PLAIN[letter] ?? "")
    .replace(/\s+/g, " ")
    .trim();
}

export interface Found {
  /** Those found by their name come first. */
  points: number[];
  /** Those whose name is just this text, or else one of whose cells is, or else all. */
  best: number[];
}

export class Search {
  readonly #names: string[];
  readonly #cells: string[];

  /** Each of the `columns` has one cell for each of the `names`. They come one at a time, to spare memory. */
  constructor(names: string[], columns: Iterable<string[]>) {
    this.#names = names.map(fold);
    this.#cells = names.map(() => "\n");
    for (const column of columns)
      for (let point = 0; point < column.length; point++) this.#cells[point] += `${fold(column[point])}\n`;
  }

  find(text: string, among: Iterable<number>): Found {
    const wanted = fold(text);
    const wholeCell = `\n${wanted}\n`;
    const [named, begun, within, inCell, inPart]: number[][] = [[], [], [], [], []];
    for (const point of among) {
      const [name, cells] = [this.#names[point], this.#cells[point]];
      if (name.includes(wanted))
        (name === wanted ? named : name.startsWith(wanted) ? begun : within).push(point);
      else if (cells.includes(wanted)) (cells.includes(wholeCell) ? inCell : inPart).push(point);
    }
    const points = named.concat(begun, within, inCell, inPart);
    return { points, best: [named, inCell].find(({ length }) => length) ?? points };
  }
}
