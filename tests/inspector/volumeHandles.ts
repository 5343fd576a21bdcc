/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { eventually, type InspectorPage, type Point } from "./inspectorPage.js";

declare const scene: any;

/** Pixels, at the depth of a new volume's centre. */
export const UNIT = 21.29;

/** Of a new volume, which is 4.2 a side and in the middle of the canvas. */
export const HANDLES = {
  rightFace: [205, 90],
  topFrontEdge: [160, 33],
  rightArrow: [185, 90],
} satisfies Record<string, Point>;

/** Draws one frame, and expects a face's handle, which is orange, just under this point. */
export async function nextFrameShowsHandle({ page }: InspectorPage, point: Point): Promise<void> {
  const [red, , blue] = await page.evaluate(async ([x, y]) => {
    scene.render();
    return [...(await scene.getEngine().readPixels(Math.round(x), 177 - Math.round(y), 1, 1))];
  }, point);
  expect(red - blue).toBeGreaterThan(100);
}

/** Starts a drag, with a frame after each move. For a volume whose right face is where a new one's is. */
export async function holdHandle(app: InspectorPage, [x, y]: Point, [right, down]: Point, moves = 4): Promise<void> {
  const { mouse } = app.page;
  // A handle that was let go stays lit until the pointer moves.
  await mouse.move(20, 160);
  // The gizmo's shaders load late.
  await eventually(() => nextFrameShowsHandle(app, HANDLES.rightFace));
  await mouse.move(x, y);
  await mouse.down();
  for (let move = 1; move <= moves; move++) {
    await mouse.move(x + (right * move) / moves, y + (down * move) / moves);
    await app.page.evaluate(() => scene.render());
  }
}

export async function dragHandle(app: InspectorPage, from: Point, by: Point, moves?: number): Promise<void> {
  await holdHandle(app, from, by, moves);
  await app.page.mouse.up();
}

/** Waits until a box of the volume holds these numbers, each to 0.05. */
export function volumeHas(app: InspectorPage, label: string, numbers: number[]): Promise<void> {
  return eventually(async () => {
    const shown = (await app.box(`Volume: ${label}`).inputValue()).split(", ").map(Number);
    expect(shown).toEqual(numbers.map((each) => expect.closeTo(each, 1)));
  });
}
