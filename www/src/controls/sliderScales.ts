// The words, the scale and the useful range of the sliders of λ, β and α.
import type { Method, Setup } from "varsmooth";
import { usesBeta, usesSmoothing } from "../job/settings";

/** A slider is logarithmic in the value's distance from `origin`. Its position counts decades from the centre. */
interface SliderSpec {
  symbol: string;
  title: string;
  hint: string;
  /** The labels of the two ends, which say what goes wrong there. */
  ends: [string, string];
  origin: number;
  centre(rule: Setup["rule"]): number;
  decades: number;
  useful(method: Method): [number, number];
  applies(method: Method): boolean;
}

export const SLIDERS: Record<"lambda" | "beta" | "alpha", SliderSpec> = {
  lambda: {
    symbol: "λ",
    title: "strength",
    hint: "How much the penalty counts against the graph.",
    ends: ["no effect", "too strong"],
    origin: 0,
    centre: (rule) => rule.lambda,
    decades: 3,
    // The range holds every value that "auto" tries: from the rule's λ down to a 32nd of it. ℓ1 also shrinks the
    // entries inside a cluster, so its values are a quarter of those.
    useful: (method) => (usesBeta(method) ? [-1.6, 0.25] : [-2.2, -0.35]),
    applies: (method) => method !== "sc",
  },
  beta: {
    symbol: "β",
    title: "threshold",
    hint: "Entries of UUᵀ above β are not pulled towards zero.",
    ends: ["no effect", "hurts blocks"],
    origin: 0,
    centre: (rule) => rule.beta,
    decades: 2,
    useful: () => [-0.4, 0.4],
    applies: usesBeta,
  },
  alpha: {
    symbol: "α",
    title: "smoothing",
    hint: "The larger α is, the more slowly the smoothing decreases.",
    ends: ["short steps", "stays blurred"],
    origin: 1,
    centre: () => 2,
    decades: 1.5,
    useful: () => [-0.3, 0.3],
    applies: usesSmoothing,
  },
};

type SliderName = keyof typeof SLIDERS;

/** The distance from a slider's origin to its centre. */
export function sliderUnit(name: SliderName, rule?: Setup["rule"]): number {
  const { centre, origin } = SLIDERS[name];
  return (rule ? centre(rule) - origin : 0) || 1;
}

/** Where a value lies on its slider, in decades from the centre. */
export function sliderPosition(name: SliderName, value: number, rule?: Setup["rule"]): number {
  const { origin, decades } = SLIDERS[name];
  return Math.max(Math.log10((value - origin) / sliderUnit(name, rule)), -decades);
}
