import type { ComponentChildren, JSX } from "preact";

/** Takes the place of a figure that has nothing to show, and says why. */
export function Placeholder({
  title,
  children,
}: {
  title: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="card placeholder">
      <div class="heading">
        <h2>{title}</h2>
      </div>
      <div class="hint">{children}</div>
    </div>
  );
}
