import type { ComponentChildren, JSX, TargetedMouseEvent } from "preact";
import { useId } from "preact/hooks";

const WIDTH = 250;

interface Props {
  label: ComponentChildren;
  /** Attributes for a button that shows an icon in place of words. */
  button?: { class: string; title: string; "aria-label": string };
  children: ComponentChildren;
}

/** A button that opens a small panel under itself. */
export function Popover({ label, button, children }: Props): JSX.Element {
  const id = useId();
  const place = ({ currentTarget }: TargetedMouseEvent<HTMLButtonElement>): void => {
    const { right, bottom } = currentTarget.getBoundingClientRect();
    const { style } = currentTarget.nextElementSibling as HTMLElement;
    style.width = `${WIDTH}px`;
    style.left = `${Math.max(8, right - WIDTH) + scrollX}px`;
    style.top = `${bottom + 4 + scrollY}px`;
  };
  return (
    <>
      <button type="button" class="quiet menu" {...button} popovertarget={id} onClick={place}>
        {label}
      </button>
      <div id={id} popover="auto" class="card">
        {children}
      </div>
    </>
  );
}
