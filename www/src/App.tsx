import type { Signal } from "@preact/signals";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { dark, toggleTheme } from "./chart/theme";
import { DataControls } from "./controls/DataControls";
import { Icon } from "./controls/Icon";
import { MoreSettings } from "./controls/MoreSettings";
import { PlaybackBar } from "./controls/PlaybackBar";
import { Tuning } from "./controls/Tuning";
import logo from "./icon.svg";
import { lazy, loadOrReport } from "./lazy";
import { presenting, setPresenting, tab } from "./state/navigation";
import { cancel } from "./state/session";
import { errorMessage, refusedTable, remark, slowWorker } from "./state/signals";
import { LessonList } from "./tabs/deferred";
import { keepResultInView } from "./tabs/keepResultInView";
import { Tagline } from "./tabs/run/Tagline";
import { Stage, Tabs } from "./tabs/Stage";

const KeepDialog = lazy(() => import("./keep/KeepDialog").then((part) => part.KeepDialog));

function saveLabels(): void {
  loadOrReport(import("./keep/results")).then((part) => part?.saveLabels());
}

/** A button with an icon and a label. A narrow screen shows only the icon. */
function HeaderButton(props: {
  icon: "present" | "download" | "share";
  label: string;
  "aria-pressed"?: boolean;
  onClick(): void;
}): JSX.Element {
  const { icon, label, ...rest } = props;
  return (
    <button type="button" class={`action ${icon}`} aria-label={label} {...rest}>
      <Icon name={icon} /> <span>{label}</span>
    </button>
  );
}

function Header(): JSX.Element {
  const isDialogOpen = useSignal(false);
  return (
    <header>
      <h1>
        <img src={logo} alt="" /> varsmooth
      </h1>
      <Tagline />
      <HeaderButton
        icon="present"
        label="Present"
        aria-pressed={presenting.value}
        onClick={() => setPresenting(!presenting.value)}
      />
      <HeaderButton icon="download" label="Download labels" onClick={saveLabels} />
      <HeaderButton icon="share" label="Keep and share…" onClick={() => (isDialogOpen.value = true)} />
      <button
        type="button"
        class="quiet theme"
        aria-label="Dark theme"
        title="Dark theme"
        aria-pressed={dark.value}
        onClick={toggleTheme}
      >
        <Icon name="theme" />
      </button>
      {isDialogOpen.value && <KeepDialog onClose={() => (isDialogOpen.value = false)} />}
    </header>
  );
}

function Dismiss({ text }: { text: Signal<string | undefined> }): JSX.Element {
  return (
    <button type="button" class="quiet" aria-label="Dismiss" onClick={() => (text.value = undefined)}>
      <Icon name="close" />
    </button>
  );
}

function Notices(): JSX.Element {
  const progress = slowWorker.value?.progress.value;
  return (
    <div class="notices">
      {slowWorker.value && (
        <div class="card notice busy">
          <label>
            <span>{progress?.phase ?? "working"}…</span>
            <progress value={progress?.fraction} />
          </label>
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </div>
      )}
      {errorMessage.value && (
        <div class="card notice problem">
          <p role="alert">{errorMessage.value}</p>
          {refusedTable.value && tab.value !== "table" && (
            <button type="button" onClick={() => (tab.value = "table")}>
              See how it is read
            </button>
          )}
          <Dismiss text={errorMessage} />
        </div>
      )}
      {remark.value && !errorMessage.value && (
        <div class="card notice remark">
          <p role="status">{remark.value}</p>
          <Dismiss text={remark} />
        </div>
      )}
    </div>
  );
}

export function App(): JSX.Element {
  useEffect(keepResultInView, []);
  return (
    <>
      <Header />
      <main>
        {tab.value === "learn" ? (
          <LessonList />
        ) : (
          <div class="controls">
            <DataControls />
            <Tuning />
            <MoreSettings />
          </div>
        )}
        <Tabs />
        <Stage />
        <PlaybackBar />
        <Notices />
      </main>
    </>
  );
}
