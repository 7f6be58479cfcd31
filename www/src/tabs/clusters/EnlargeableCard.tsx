import type { ComponentProps, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Card } from "../../controls/Card";
import { Icon } from "../../controls/Icon";
import { enlargedFigure } from "../../state/navigation";

/** A card that can fill the screen, as a figure can. */
export function EnlargeableCard({ name, title, tools, ...rest }: ComponentProps<typeof Card>): JSX.Element {
  const large = enlargedFigure.value === name;
  useEffect(
    () => () => {
      if (enlargedFigure.peek() === name) enlargedFigure.value = undefined;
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
      onClick={() => (enlargedFigure.value = large ? undefined : name)}
    >
      <Icon name={large ? "close" : "enlarge"} />
    </button>
  );
  return (
    <Card {...rest} name={large ? `${name} figure enlarged` : name} title={title} tools={[tools, toggle]} />
  );
}
