import type { ComponentChildren, JSX } from "preact";

interface Props {
  name: string;
  title: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
  /** Stays visible below the scrolling content. */
  footer?: ComponentChildren;
}

/** A titled panel of text or tables, which scrolls when they do not fit. */
export function Card({ name, title, tools, children, footer }: Props): JSX.Element {
  return (
    <div class={`card ${name}`}>
      <div class="heading">
        <h2>{title}</h2>
        {tools}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <section class="scrolls" tabIndex={0} aria-label={title}>
        {children}
      </section>
      {footer}
    </div>
  );
}
