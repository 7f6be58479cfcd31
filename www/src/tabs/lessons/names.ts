/** The names are in their own module, so that a link can be checked before the lessons are loaded. */
export const LESSON_NAMES = ["rings", "k", "blocks", "lambda", "beta", "mcp", "alpha", "start"] as const;
