// The lessons, in their order. Each has a file in texts/, and e2e/claims.spec.ts checks that its claims are on screen.

import type { Lesson } from "./lesson";
import type { LESSON_NAMES } from "./names";
import { lesson as alpha } from "./texts/alpha";
import { lesson as beta } from "./texts/beta";
import { lesson as blocks } from "./texts/blocks";
import { lesson as cayley } from "./texts/cayley";
import { lesson as envelope } from "./texts/envelope";
import { lesson as k } from "./texts/k";
import { lesson as lambda } from "./texts/lambda";
import { lesson as mcp } from "./texts/mcp";
import { lesson as networks } from "./texts/networks";
import { lesson as race } from "./texts/race";
import { lesson as rings } from "./texts/rings";
import { lesson as start } from "./texts/start";

export const LESSONS: Record<string, Lesson> = {
  rings,
  k,
  blocks,
  lambda,
  beta,
  mcp,
  envelope,
  alpha,
  cayley,
  start,
  race,
  networks,
} satisfies Record<(typeof LESSON_NAMES)[number], Lesson>;
