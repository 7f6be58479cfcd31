// Shares the main thread among the figures, so that many of them never make one long task.

/** Once figures have taken this long in one task, the rest wait for the next. */
const BUDGET_MS = 8;

const waiting = new Map<object, () => void>();
const channel = new MessageChannel();
let spent: number | undefined;

function work(): void {
  if (spent === undefined) channel.port2.postMessage(null);
  spent ??= 0;
  for (const [figure, draw] of waiting) {
    if (spent > BUDGET_MS) return;
    const began = performance.now();
    waiting.delete(figure);
    draw();
    spent += performance.now() - began;
  }
}

channel.port1.onmessage = (): void => {
  spent = undefined;
  if (waiting.size) work();
};

/** Draws now if there is time, and else soon. A figure that asks again keeps its place, and is drawn once. */
export function inTurn(figure: object, draw: () => void): void {
  waiting.set(figure, draw);
  work();
}
