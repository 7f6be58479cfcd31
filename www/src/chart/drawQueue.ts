// Spreads the drawing of figures over several tasks, so that many figures never block the main thread for long.

/** Once drawing has taken this long in one task, the remaining figures wait for the next task. */
const BUDGET_MS = 8;

/** A figure that last took longer than this is drawn in a task of its own, and so is one that is new. */
const SLOW_MS = 16;

const quickFigures = new WeakSet<object>();
const waiting = new Map<object, () => void>();
const channel = new MessageChannel();
let spent: number | undefined;

function drawWaiting(alreadySpent = 0): void {
  if (spent === undefined) channel.port2.postMessage(null);
  spent = (spent ?? 0) + alreadySpent;
  for (const [figure, draw] of waiting) {
    if (spent > BUDGET_MS) return;
    const began = performance.now();
    waiting.delete(figure);
    draw();
    const duration = performance.now() - began;
    spent += duration;
    if (duration > SLOW_MS) quickFigures.delete(figure);
    else quickFigures.add(figure);
  }
}

channel.port1.onmessage = (): void => {
  spent = undefined;
  if (waiting.size) drawWaiting();
};

/**
 * Draws now if the budget allows, or else in a later task. A figure that is already queued is drawn only once.
 * A figure that `wasErased` gets no task of its own, since it would flash black in the meantime.
 */
export function scheduleDraw(figure: object, draw: () => void, wasErased: boolean): void {
  waiting.set(figure, draw);
  drawWaiting(wasErased || quickFigures.has(figure) ? 0 : Infinity);
}
