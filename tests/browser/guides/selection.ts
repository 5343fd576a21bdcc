import type { Example } from "../../support/docCode.js";
import { GUIDE_PAGES } from "../../support/guidePages.js";
import { expectAtMost, PLAIN_TO_SEE, type Run } from "../harness.js";
import { describePage } from "./describePage.js";

const PROGRAM = ["Draw the marks", "Give each mark a strength", "Hover and select"];

/** Uses the chart with a mouse. Gives the halos of its red, green and blue mark after each step. */
const useChart = (run: Run, examples: Example[]) =>
  run(async (k, examples) => {
    const stage = await k.darkStage();
    const canvas = document.body.appendChild(stage.engine.getRenderingCanvas());
    stage.scene.onDisposeObservable.add(() => canvas.remove());
    k.addLamp(stage.scene, "an emissive label", -4, -2.2, 1);
    const reader = new k.Reader(stage);
    await reader.paste(...examples);
    const { points } = reader.names;
    const send = (types: string[], { x, y }) => {
      const [clientX, up] = k.pixelAt(stage, x, y);
      const where = { clientX, clientY: canvas.height - up, pointerId: 1, pointerType: "mouse", bubbles: true };
      for (const type of types)
        canvas.dispatchEvent(new PointerEvent(type, { ...where, button: type === "pointermove" ? -1 : 0 }));
    };
    const click = (point) => send(["pointermove", "pointerdown", "pointerup"], point);
    const halos = async () => {
      const frame = await stage.settledFrame();
      return points.map(({ x, y }) => frame.at(...k.pixelAt(stage, x, y + 0.65)));
    };
    const atFirst = await halos();
    click(points[1]);
    send(["pointermove"], points[2]);
    const inUse = await halos();
    // Babylon reports a quick second click as another kind of event, which has to count too.
    for (let clicks = 0; clicks < 3; clicks++) click(points[1]);
    send(["pointermove"], { x: 0, y: -3 });
    return { atFirst, inUse, deselected: await halos() };
  }, examples);

describePage(GUIDE_PAGES.selection, (testBlocks) => {
  testBlocks(
    "a selected mark glows softly and a hovered one strongly, each in its colour",
    PROGRAM,
    async (run, examples) => {
      const { atFirst, inUse, deselected } = await useChart(run, examples);
      const [idle, selected, hovered] = inUse;
      expectAtMost([...atFirst.flat(), ...idle, ...deselected.flat()], 0);
      expect(selected[1]).toBeGreaterThan(PLAIN_TO_SEE);
      expect(hovered[2]).toBeGreaterThan(selected[1] + PLAIN_TO_SEE);
      expectAtMost([selected[0], selected[2], hovered[0], hovered[1]], 1);
    },
  );

  testBlocks("the halos show on white", [...PROGRAM, "On a light page"], async (run, examples) => {
    const { atFirst, inUse } = await useChart(run, examples);
    const [idle, selected, hovered] = inUse;
    expect(new Set([...atFirst.flat(), ...idle, selected[1], hovered[2]])).toEqual(new Set([255]));
    expect(selected[0]).toBeLessThan(255 - PLAIN_TO_SEE);
    expect(hovered[0]).toBeLessThan(selected[0] - PLAIN_TO_SEE);
  });

  testBlocks(
    "a whole mesh glows while it is selected",
    [...PROGRAM.slice(0, 2), "Select a whole mesh"],
    async (run, examples) => {
      const [selected, deselected] = await run(async (k, examples) => {
        const stage = await k.darkStage();
        const bar = k.addLamp(stage.scene, "bar", 0, -2, 0);
        Object.assign(bar.material, { unlit: true, albedoColor: k.B.Color3.Red() });
        const reader = new k.Reader(stage);
        await reader.paste(...examples);
        const haloWhile = async (isSelected: boolean) => {
          reader.names.showSelection(bar, isSelected);
          return (await stage.settledFrame()).at(...k.pixelAt(stage, 0, -1.35));
        };
        return [await haloWhile(true), await haloWhile(false)];
      }, examples);
      expect(selected[0]).toBeGreaterThan(3 * PLAIN_TO_SEE);
      expectAtMost([selected[1], selected[2], ...deselected], 0);
    },
  );
});
