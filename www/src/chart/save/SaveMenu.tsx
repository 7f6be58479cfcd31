import type { JSX } from "preact";
import { useContext, useRef } from "preact/hooks";
import { Icon } from "../../controls/Icon";
import { Popover } from "../../controls/Popover";
import { errorText } from "../../format";
import { loadOrReport } from "../../lazy";
import { errorMessage } from "../../state/signals";
import type { SavedFigure } from "./drawing";
import type { Format } from "./saveFigure";
import { ShownSnapshot, type Subject, subjectOf } from "./subject";

const FORMATS: Record<Format, string> = {
  SVG: "Vector, with text that you can edit",
  PNG: "An image, sharp enough for print",
};

interface Props {
  title: string;
  /** The runs that the figure shows. The default is the snapshot that `ShownSnapshot` gives. */
  subjects?: Subject[];
  figure(): SavedFigure;
  /** Fetches what the saved figure needs beyond what the screen shows. */
  prepare?(): Promise<unknown>;
}

/** The button that saves a figure, with a choice of format. */
export function SaveMenu(props: Props): JSX.Element {
  const shown = useContext(ShownSnapshot);
  const { subjects = shown ? [subjectOf(shown)] : [] } = props;
  // Saving renders the figure again with other colours, so it needs the props of that later render.
  const latest = useRef({ ...props, subjects });
  latest.current = { ...props, subjects };
  const save = async (format: Format): Promise<void> => {
    try {
      const [part] = await Promise.all([loadOrReport(import("./saveFigure")), props.prepare?.()]);
      await part?.saveFigure(format, () => {
        const { title, subjects, figure } = latest.current;
        return { title, subjects, figure: figure() };
      });
    } catch (error) {
      errorMessage.value = `The figure could not be saved: ${errorText(error)}.`;
    }
  };
  return (
    <Popover
      label={<Icon name="download" />}
      button={{ class: "quiet save", title: "Save as SVG or PNG", "aria-label": `Save: ${props.title}` }}
    >
      <div class="formats">
        {Object.entries(FORMATS).map(([format, hint]) => (
          <button
            key={format}
            type="button"
            class="format"
            aria-label={`Save as ${format}: ${props.title}`}
            onClick={({ currentTarget }) => {
              currentTarget.closest<HTMLElement>("[popover]")?.hidePopover();
              save(format as Format);
            }}
          >
            Save as {format} <span class="hint">{hint}</span>
          </button>
        ))}
      </div>
    </Popover>
  );
}
