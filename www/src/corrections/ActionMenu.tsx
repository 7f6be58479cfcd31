import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Marker } from "../controls/Icon";
import type { Outcome } from "../state/run";
import "./corrections.css";

/** The least distance from the edges of the window, in pixels. */
const MARGIN = 8;

interface Props {
  label: ComponentChildren;
  button: { class: string; title?: string; "aria-label": string };
  children(): ComponentChildren;
}

/** A menu of buttons, which opens on the side that has room and closes on a choice. Its items exist only while it is open. */
export function ActionMenu({ label, button, children }: Props): JSX.Element {
  const id = useId();
  const isOpen = useSignal(false);
  const menu = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const opener = menu.current?.previousElementSibling?.getBoundingClientRect();
    if (!isOpen.value || !menu.current || !opener) return;
    const { offsetWidth, offsetHeight, style } = menu.current;
    const fitsBelow = opener.bottom + offsetHeight + MARGIN < innerHeight;
    style.left = `${Math.max(MARGIN, opener.right - offsetWidth) + scrollX}px`;
    style.top = `${(fitsBelow ? opener.bottom + 4 : Math.max(MARGIN, opener.top - 4 - offsetHeight)) + scrollY}px`;
  }, [isOpen.value]);
  return (
    <>
      <button type="button" {...button} popovertarget={id}>
        {label}
      </button>
      <div
        ref={menu}
        id={id}
        popover="auto"
        class="card action-menu"
        onToggle={({ newState }) => (isOpen.value = newState === "open")}
        onClickCapture={({ target }) => (target as Element).closest("button") && menu.current?.hidePopover()}
      >
        {isOpen.value && children()}
      </div>
    </>
  );
}

interface ChoiceProps {
  outcome: Outcome;
  /** Begins the accessible name of each button, such as "Merge with". */
  verb: string;
  /** The number of a cluster that is not offered. */
  except?: number;
  onChoose(cluster: number, name: string): void;
}

/** A button for each cluster. */
export function ClusterChoices({ outcome, verb, except, onChoose }: ChoiceProps): JSX.Element {
  const names = outcome.names.value;
  return (
    <>
      {outcome.colourIndices.map(
        (colour, cluster) =>
          cluster !== except && (
            <button
              key={colour}
              type="button"
              aria-label={`${verb} ${cluster} ${names[colour]}`}
              title={names[colour]}
              onClick={() => onChoose(cluster, names[colour])}
            >
              <Marker cluster={colour} /> <span class="hint">{cluster}</span> <span>{names[colour]}</span>
            </button>
          ),
      )}
    </>
  );
}
