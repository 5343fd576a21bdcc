// An Inspector that is closed before React has drawn it never finishes closing. It then keeps the canvas out of the
// page, and no other Inspector can open. Opening a second Inspector or disposing of the scene closes it too, and
// Babylon's Playground does both on each Run. So nothing here closes an Inspector that is still starting.
import { Observable } from "@babylonjs/core/Misc/observable.js";
import type { Scene } from "@babylonjs/core/scene.js";
import type { InspectorToken } from "@babylonjs/inspector";

const STARTING_OR_CLOSING = "#babylon-inspector-container:empty";
/** React needs a few tasks. An Inspector that has crashed stays empty for good. */
const MAX_TASKS_TO_WAIT = 200;

const lastTokens = new WeakMap<Scene, InspectorToken>();
let lastOpening = Promise.resolve();

/** Lets the caller's task end first, because the caller's own caller may open an Inspector in it. */
async function whenInspectorsRest(root: ParentNode): Promise<void> {
  for (let task = 0; task < MAX_TASKS_TO_WAIT; task++) {
    await new Promise((wake) => setTimeout(wake));
    if (!root.querySelector(STARTING_OR_CLOSING)) return;
  }
}

function closerOf(shown: InspectorToken, scene: Scene): () => Promise<void> {
  const dispose = shown.dispose.bind(shown);
  // In Babylon 8, dispose() returns no promise.
  const closed = new Promise((resolve) => shown.onDisposed.addOnce(resolve));
  return async () => {
    try {
      await dispose();
    } catch (error) {
      // On a disposed scene the Inspector throws while it closes. A second try ends the job.
      if (!scene.isDisposed) throw error;
      await dispose();
    }
    await closed;
  };
}

/** Calls `show` once no Inspector under `root` is starting or closing, unless the result is disposed by then. */
export function openInTurn(scene: Scene, root: ParentNode, show: () => InspectorToken): InspectorToken {
  let closeShown: (() => Promise<void>) | undefined;
  let starting: Promise<void> | undefined;
  let closing: Promise<void> | undefined;
  const token = { isDisposed: false, onDisposed: new Observable<void>(), dispose: () => (closing ??= close()) };
  const sceneObserver = scene.onDisposeObservable.add(() => void token.dispose());

  async function open(): Promise<void> {
    await whenInspectorsRest(root);
    if (closing) return;
    const shown = show();
    closeShown = closerOf(shown, scene);
    // Babylon calls this when the scene is disposed, or gets another Inspector.
    shown.dispose = token.dispose;
    starting = whenInspectorsRest(root);
    await starting;
    starting = undefined;
  }

  async function close(): Promise<void> {
    scene.onDisposeObservable.remove(sceneObserver);
    if (starting) await starting;
    await closeShown?.();
    token.isDisposed = true;
    token.onDisposed.notifyObservers();
  }

  void lastTokens.get(scene)?.dispose();
  lastTokens.set(scene, token);
  lastOpening = lastOpening.then(open).catch(reportError);
  return token;
}
