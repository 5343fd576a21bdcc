import type { Tuner } from "../tuning/tuner.js";
import { listenForUndo } from "../tuning/undoKeys.js";
import { h } from "./element.js";
import { useMounted } from "./hooks.js";
import type { Child, Context, View } from "./kit.js";
import { STYLES } from "./styles.js";

/** Plans, volumes in force and the scene's textures change unannounced, so they are read again after frames. */
const REFRESH_MS = 150;

interface Presence {
  readonly tuners: Tuner[];
  readonly stop: () => void;
}

/** The tuners that have a panel in each page, once for each panel. The keys go to the one that was used last. */
const pages = new WeakMap<Document, Presence>();

const BUTTONS = "button, summary, [type=checkbox]";

function watchButtons(tuner: Tuner, page: Document, signal: AbortSignal): void {
  const options = { capture: true, signal };
  const release = (): void => {
    if (!tuner.isButtonHeld) return;
    tuner.isButtonHeld = false;
    tuner.notify();
  };
  const press = ({ target, button }: MouseEvent): void =>
    void (tuner.isButtonHeld = button === 0 && Boolean((target as Element).closest?.(BUTTONS)));
  page.addEventListener("mousedown", press, options);
  // A tap's mouse events follow its pointer events, and a button that has been disabled meanwhile gets no mouseup.
  for (const type of ["pointerup", "mouseup", "keydown"]) page.addEventListener(type, release, options);
  signal.addEventListener("abort", () => (tuner.isButtonHeld = false));
}

function enterPage(tuner: Tuner, page: Document): () => void {
  if (!pages.has(page)) {
    const tuners: Tuner[] = [];
    const style = page.head.appendChild(Object.assign(page.createElement("style"), { textContent: STYLES }));
    const stopKeys = listenForUndo(() => tuners.reduce((a, b) => (b.usedAt > a.usedAt ? b : a)), page);
    pages.set(page, { tuners, stop: () => (stopKeys(), style.remove()) });
  }
  const { tuners, stop } = pages.get(page)!;
  tuners.push(tuner);
  return () => {
    tuners.splice(tuners.indexOf(tuner), 1);
    if (tuners.length > 0) return;
    stop();
    pages.delete(page);
  };
}

const refreshing = new WeakSet<Tuner>();

function refreshSoon(tuner: Tuner): void {
  if (refreshing.has(tuner)) return;
  refreshing.add(tuner);
  setTimeout(() => refreshing.delete(tuner) && tuner.notify(), REFRESH_MS);
}

/** Goes around everything that is shown for a tuner. Give it a key that differs from bloom to bloom. */
export function Panel({ kit, tuner, children }: Context & { children?: Child }): View {
  const ref = useMounted(kit, (element, signal) => {
    const drawn = tuner.scene.onAfterRenderObservable.add(() => refreshSoon(tuner));
    signal.addEventListener("abort", enterPage(tuner, element.ownerDocument));
    signal.addEventListener("abort", () => drawn.remove());
    watchButtons(tuner, element.ownerDocument, signal);
  });
  return h("div", { ref, className: "mgb-section" }, children);
}
