import type { ComponentProps, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Card } from "../../controls/Card";
import { Icon } from "../../controls/Icon";
import { enlarged } from "../../state/navigation";

/** A card that can fill the screen, as a figure can. */
export function Roomy({ name, title, tools, ...rest }: ComponentProps<typeof Card>): JSX.Element {
  const large = enlarged.value === name;
  useEffect(
    () => () => {
      if (enlarged.peek() === name) enlarged.value = undefined;
    },
    [],
  );
  const toggle = (
    <button
      type="button"
      class="quiet enlarge"
      title={large ? "Back (Esc)" : "Fill the screen"}
      aria-label={`Fill the screen: ${title}`}
      aria-pressed={large}
      onClick={() => (enlarged.value = large ? undefined : name)}
    >
      <Icon name={large ? "close" : "enlarge"} />
    </button>
  );
  return (
    <Card {...rest} name={large ? `${name} figure enlarged` : name} title={title} tools={[tools, toggle]} />
  );
}
