// Spreads the drawing of figures over several tasks, so that many figures never block the main thread for long.

/** Once drawing has taken this long in one task, the remaining figures wait for the next task. */
const BUDGET_MS = 8;

const waiting = new Map<object, () => void>();
const channel = new MessageChannel();
let spent: number | undefined;

function drawWaiting(): void {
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
  if (waiting.size) drawWaiting();
};

/** Draws now if the budget allows, or else in a later task. A figure that is already queued is drawn only once. */
export function scheduleDraw(figure: object, draw: () => void): void {
  waiting.set(figure, draw);
  drawWaiting();
}
