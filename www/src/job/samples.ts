interface Sample {
  title: string;
  /** The number of published classes, which the page starts with as k. */
  k: number;
  credit: string;
}

const uci = (people: string): string => `${people}. UCI Machine Learning Repository, CC BY 4.0.`;

export const SAMPLES = {
  iris: { title: "Iris flowers", k: 3, credit: uci("Anderson; Fisher") },
  penguins: {
    title: "Palmer penguins",
    k: 3,
    credit: "Gorman, Palmer Station LTER; Horst, Hill and Gorman. CC0.",
  },
  wine: { title: "Wines", k: 3, credit: uci("Forina and others") },
  seeds: { title: "Wheat seeds", k: 3, credit: uci("Charytanowicz and others") },
  breast_cancer: { title: "Breast cancer", k: 2, credit: uci("Wolberg, Street and Mangasarian") },
  glass: { title: "Glass", k: 6, credit: uci("German") },
  zoo: { title: "Zoo animals", k: 7, credit: uci("Forsyth") },
  vehicle: { title: "Vehicle outlines", k: 4, credit: uci("Statlog, Turing Institute") },
  shuttle: { title: "Space shuttle", k: 5, credit: uci("A random sample from Statlog, Catlett") },
  digits: { title: "Handwritten digits", k: 10, credit: uci("Alpaydin and Kaynak") },
  segmentation: { title: "Image segments", k: 7, credit: uci("Vision Group, University of Massachusetts") },
  letter: { title: "Letters (20,000 rows)", k: 26, credit: uci("Slate") },
} satisfies Record<string, Sample>;

export type SampleName = keyof typeof SAMPLES;

const addresses = import.meta.glob<string>("../../../data/*.csv", {
  query: "?url",
  import: "default",
  eager: true,
});

export const sampleAddress = (name: SampleName): string => addresses[`../../../data/${name}.csv`];
