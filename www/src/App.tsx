import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { dark, toggleTheme } from "./chart/theme";
import { DataControls } from "./controls/DataControls";
import { Icon } from "./controls/Icon";
import { Keep, saveResult } from "./controls/Keep";
import { MoreSettings } from "./controls/MoreSettings";
import { Transport } from "./controls/Transport";
import { Tuning } from "./controls/Tuning";
import logo from "./icon.svg";
import { Stage, Tabs, tab } from "./Stage";
import { cancel } from "./solver/session";
import { message, refused, slow } from "./solver/state";

function Header(): JSX.Element {
  const keeping = useSignal(false);
  return (
    <header>
      <h1>
        <img src={logo} alt="" /> varsmooth
      </h1>
      <p class="tagline">Sparse spectral clustering, step by step</p>
      <p class="privacy hint">
        <Icon name="lock" /> Your data never leaves this browser.
      </p>
      <button type="button" onClick={() => saveResult("labels")}>
        Download labels
      </button>
      <button type="button" onClick={() => (keeping.value = true)}>
        Keep and share…
      </button>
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
          <button
            type="button"
            class="quiet"
            aria-label="Dismiss"
            onClick={() => (message.value = undefined)}
          >
            <Icon name="close" />
          </button>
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
        <div class="controls">
          <DataControls />
          <Tuning />
          <MoreSettings />
        </div>
        <Tabs />
        <Stage />
        <Transport />
        <Notices />
      </main>
    </>
  );
}
