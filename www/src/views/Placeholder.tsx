import type { ComponentChildren, JSX } from "preact";

/** Holds the place of a figure that has nothing to show, and says why. */
export function Absent({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="card absent">
      <div class="heading">
        <h2>{title}</h2>
      </div>
      <div class="hint">{children}</div>
    </div>
  );
}
