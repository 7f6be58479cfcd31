interface Sample {
  title: string;
  rows: number;
  /** The number of classes in the published data, which the page uses as its first k. */
  k: number;
  credit: string;
  /** A network is stored as GML, and any other sample as CSV. */
  isNetwork?: true;
}

const uci = (people: string): string => `${people}. UCI Machine Learning Repository, CC BY 4.0.`;

export const SAMPLES = {
  iris: { title: "Iris flowers", rows: 150, k: 3, credit: uci("Anderson; Fisher") },
  penguins: {
    title: "Palmer penguins",
    rows: 344,
    k: 3,
    credit: "Gorman, Palmer Station LTER; Horst, Hill and Gorman. CC0.",
  },
  wine: { title: "Wines", rows: 178, k: 3, credit: uci("Forina and others") },
  seeds: { title: "Wheat seeds", rows: 210, k: 3, credit: uci("Charytanowicz and others") },
  breast_cancer: { title: "Breast cancer", rows: 569, k: 2, credit: uci("Wolberg, Street and Mangasarian") },
  glass: { title: "Glass", rows: 214, k: 6, credit: uci("German") },
  zoo: { title: "Zoo animals", rows: 101, k: 7, credit: uci("Forsyth") },
  vehicle: { title: "Vehicle outlines", rows: 846, k: 4, credit: uci("Statlog, Turing Institute") },
  shuttle: { title: "Space shuttle", rows: 1500, k: 5, credit: uci("A random sample from Statlog, Catlett") },
  digits: { title: "Handwritten digits", rows: 1797, k: 10, credit: uci("Alpaydin and Kaynak") },
  segmentation: {
    title: "Image segments",
    rows: 2310,
    k: 7,
    credit: uci("Vision Group, University of Massachusetts"),
  },
  letter: { title: "Letters (20,000 rows)", rows: 20_000, k: 26, credit: uci("Slate") },
  karate: {
    title: "Karate club network",
    rows: 34,
    k: 2,
    credit: "Friendships in a club that split in two, recorded by Zachary (1977).",
    isNetwork: true,
  },
} satisfies Record<string, Sample>;

export type SampleName = keyof typeof SAMPLES;

const addresses = import.meta.glob<string>("../../../data/*.{csv,gml}", {
  query: "?url",
  import: "default",
  eager: true,
});

export const sampleFile = (name: SampleName): string =>
  `${name}.${"isNetwork" in SAMPLES[name] ? "gml" : "csv"}`;

export const sampleAddress = (name: SampleName): string => addresses[`../../../data/${sampleFile(name)}`];
