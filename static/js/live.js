// Keeps the page's live regions current. alerts/web/live.py is the other half.
import { setServerTime } from "./countdown.js";

const FAILURES_BEFORE_WARNING = 4;
const LONGEST_REST_MS = 3000;
const PAUSE_AFTER_CHANGE_MS = 2000;

let scriptChangedAt = 0;

export function startPolling(poller, afterEachUpdate) {
  let failures = 0;
  let restore = () => {};
  let stamp = "";
  let askedAt = 0;
  let restUntil = 0;

  poller.addEventListener("htmx:configRequest", ({ detail }) => {
    const shown = [...document.querySelectorAll("[data-live]")].map(({ dataset }) => [dataset.live, dataset.fingerprint]);
    detail.headers["X-Live-Regions"] = new URLSearchParams(shown).toString();
    detail.headers["X-Live-Stamp"] = stamp;
    askedAt = performance.now();
  });
  poller.addEventListener("htmx:beforeSwap", () => {
    restore = rememberWork();
  });
  poller.addEventListener("htmx:afterRequest", ({ detail }) => {
    restore();
    restore = () => {};
    stamp = detail.xhr.getResponseHeader("X-Live-Stamp") ?? "";
    // A portal that is slow to answer is busy, perhaps with an alert, and asking sooner would only slow it more.
    restUntil = performance.now() + (detail.successful ? Math.min(3 * (performance.now() - askedAt), LONGEST_REST_MS) : 0);
    const signedOut = detail.xhr.status === 401;
    failures = detail.successful || signedOut ? 0 : failures + 1;
    document.getElementById("signed-out").hidden = !signedOut;
    document.getElementById("connection-lost").hidden = failures < FAILURES_BEFORE_WARNING;
    setServerTime(detail.xhr.getResponseHeader("Date"));
    afterEachUpdate();
  });

  new Worker(poller.dataset.ticker).onmessage = () => {
    if (performance.now() < restUntil) afterEachUpdate();
    else poller.dispatchEvent(new Event("tick"));
  };
  afterEachUpdate();
}

// A region that is redrawn must not take away what was typed, opened, focused or playing in it.
function rememberWork() {
  const inRegions = (selector) => [...document.querySelectorAll(`[data-live] ${selector}`)];
  const typed = inRegions(":is(input, textarea)[id]").filter((field) => field.value !== field.defaultValue);
  const opened = inRegions("details[open] > summary").map((summary) => summary.textContent);
  const playing = inRegions("audio").find((audio) => !audio.paused);
  const focused = document.activeElement;
  const approving = document.querySelector("[data-approves]")?.dataset.approves;

  return () => {
    for (const summary of inRegions("summary")) {
      if (opened.includes(summary.textContent)) summary.parentElement.open = true;
    }
    for (const field of typed.filter((field) => !field.isConnected && field.type !== "file")) {
      const redrawn = document.getElementById(field.id);
      if (redrawn) redrawn.value = field.value;
    }
    if (playing && !playing.isConnected) inRegions("audio").find((audio) => audio.src === playing.src)?.replaceWith(playing);
    if (!focused.isConnected && focused.id) document.getElementById(focused.id)?.focus();
    holdIfChanged(approving);
  };
}

// A click that was aimed at the old script must not approve the new one.
function holdIfChanged(versionBefore) {
  const form = document.querySelector("[data-approves]");
  if (!form || !versionBefore) return;
  if (form.dataset.approves !== versionBefore) scriptChangedAt = Date.now();
  if (!scriptChangedAt) return;
  form.querySelector("[data-changed]").hidden = false;
  form.inert = Date.now() - scriptChangedAt < PAUSE_AFTER_CHANGE_MS;
}
