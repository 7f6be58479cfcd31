/** Apart from the lessons themselves, so that a link can be read before they are fetched. */
export const LESSON_NAMES = ["rings", "k", "blocks", "lambda", "beta", "mcp", "alpha", "start"] as const;
