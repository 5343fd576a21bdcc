// Runs in the page. It follows the order of events in rendererComponent.tsx of Babylon's packages/tools/playground.
/* global BABYLON, INSPECTOR */
window.playground = (() => {
  const canvas = document.querySelector("canvas");
  let bridge, inspectable, inspector;
  let wasButtonUsed = false;
  let runs = Promise.resolve();

  function showOrHideInspector() {
    if (inspector) {
      void inspector.dispose();
      inspector = undefined;
    } else if (window.scene.debugLayer.openedPanes !== 0) {
      window.scene.debugLayer.hide();
    } else {
      const layout = INSPECTOR.ConvertOptions({ embedMode: true });
      inspector = INSPECTOR.ShowInspector(window.scene, { ...layout, showThemeSelector: false, themeMode: "light" });
    }
  }

  /** The Playground knows only of an Inspector that it opened itself, or that `debugLayer` opened. */
  async function toggleInspector() {
    if (!window.scene) return;
    wasButtonUsed = true;
    await Promise.resolve();
    showOrHideInspector();
  }

  /** The real loop never ends. This one stops after the first whole frame, to spare a software renderer. */
  function drawUntilReady(engine, scene) {
    return new Promise((done) => {
      scene.onDisposeObservable.add(() => done());
      engine.runRenderLoop(() => {
        const isReady = scene.isReady();
        scene.render();
        if (!isReady) return;
        engine.stopRenderLoop();
        done();
      });
    });
  }

  async function start(source) {
    const wasInspecting = inspector || window.scene?.debugLayer.isVisible();
    await inspector?.dispose();
    inspectable?.dispose();
    inspector = inspectable = undefined;
    for (const engine of [...BABYLON.EngineStore.Instances]) engine.dispose();
    delete window.scene;

    const snippet = await import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
    window.canvas = canvas;
    window.engine = new BABYLON.Engine(canvas, true, { preserveDrawingBuffer: true, stencil: true });
    window.scene = await snippet.createScene(window.engine, canvas);
    const drawn = drawUntilReady(window.engine, window.scene);

    bridge ??= window.INSPECTOR?.MakeModularBridge({ autoEnable: false });
    inspectable = window.INSPECTOR?.StartInspectable(window.scene, { bridgeToken: bridge });
    // In the same task in which createScene returned.
    if (wasButtonUsed && wasInspecting) void toggleInspector();
    return { drawn };
  }

  /** A Run that is asked for during another starts as soon as that one has its scene. */
  async function run(source) {
    const started = runs.then(() => start(source));
    runs = started.catch(() => {});
    await (
      await started
    ).drawn;
  }

  return { run, toggleInspector };
})();
