// The lessons' names are in their own module, so that a link can be read before the lessons are loaded.

export const LESSON_NAMES = [
  "rings",
  "k",
  "blocks",
  "lambda",
  "beta",
  "mcp",
  "envelope",
  "alpha",
  "cayley",
  "start",
  "race",
  "networks",
] as const;

/** A lesson, and one of its steps, counted from 0. */
interface Place {
  name: string;
  step: number;
}

/** A link's `view`, such as "learn-rings" for the first step and "learn-rings-3" for the third. */
export const writeLessonView = ({ name, step }: Place): string =>
  `learn-${name}${step ? `-${step + 1}` : ""}`;

/** The step that a link's `view` names, or undefined if it names no lesson. */
export function readLessonView(view: string): Place | undefined {
  const [, name, number = 1] = /^learn-([a-z]+)(?:-([1-9]\d*))?$/.exec(view) ?? [];
  return LESSON_NAMES.some((known) => known === name) ? { name, step: Number(number) - 1 } : undefined;
}
