import { type Signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { dark, toggleTheme } from "./chart/theme";
import { DataControls } from "./controls/DataControls";
import { Icon } from "./controls/Icon";
import { MoreSettings } from "./controls/MoreSettings";
import { Transport } from "./controls/PlaybackBar";
import { Tuning } from "./controls/Tuning";
import logo from "./icon.svg";
import { fetched, lazy } from "./lazy";
import { present, presenting, tab } from "./state/navigation";
import { cancel } from "./state/session";
import { message, refused, remark, slow } from "./state/signals";
import { LessonList } from "./tabs/deferred";
import { Stage, Tabs } from "./tabs/Stage";

const Keep = lazy(() => import("./keep/KeepDialog").then((part) => part.Keep));

function saveLabels(): void {
  fetched(import("./keep/results")).then((part) => part?.saveLabels());
}

/** A narrow screen has room for the icon only. */
function Action(props: {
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
  const keeping = useSignal(false);
  return (
    <header>
      <h1>
        <img src={logo} alt="" /> varsmooth
      </h1>
      <p class="tagline">Watch spectral clustering sort points into groups, on our data or yours.</p>
      <Action
        icon="present"
        label="Present"
        aria-pressed={presenting.value}
        onClick={() => present(!presenting.value)}
      />
      <Action icon="download" label="Download labels" onClick={saveLabels} />
      <Action icon="share" label="Keep and share…" onClick={() => (keeping.value = true)} />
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
      {keeping.value && <Keep onClose={() => (keeping.value = false)} />}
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
  const progress = slow.value?.progress.value;
  return (
    <div class="notices">
      {slow.value && (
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
      {message.value && (
        <div class="card notice problem">
          <p role="alert">{message.value}</p>
          {refused.value && tab.value !== "table" && (
            <button type="button" onClick={() => (tab.value = "table")}>
              See how it is read
            </button>
          )}
          <Dismiss text={message} />
        </div>
      )}
      {remark.value && !message.value && (
        <div class="card notice remark">
          <p role="status">{remark.value}</p>
          <Dismiss text={remark} />
        </div>
      )}
    </div>
  );
}

export function App(): JSX.Element {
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
        <Transport />
        <Notices />
      </main>
    </>
  );
}
