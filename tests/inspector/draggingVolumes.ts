/* eslint-disable @typescript-eslint/no-explicit-any -- The page's globals have no types here. */
import { eventually, type InspectorPage, type Point } from "./inspectorPage.js";
import { dragHandle, HANDLES, holdHandle, nextFrameShowsHandle, UNIT, volumeHas } from "./volumeHandles.js";

declare const BABYLON: any, scene: any, camera: any, bloom: any, token: any;

/** The camera is 10 units before the origin. */
const pixelOf = (x: number, y: number, z: number): Point => [
  160 + (10 * UNIT * x) / (10 + z),
  90 - (10 * UNIT * y) / (10 + z),
];

export function draggingVolumesTests(page: () => InspectorPage): void {
  let app: InspectorPage;
  const enter = (label: string, text: string) => app.type(app.box(`Volume: ${label}`), text);
  const isTurned = () =>
    eventually(async () => expect(parseFloat(await app.box("Volume: Rotation").inputValue())).toBeLessThan(-5));
  async function undo(): Promise<void> {
    await app.page.keyboard.press("ControlOrMeta+z");
    await volumeHas(app, "Size", [4.2, 4.2, 4.2]);
    for (const label of ["Centre", "Rotation"]) await volumeHas(app, label, [0, 0, 0]);
  }

  beforeAll(() => (app = page()).showPanels().then(() => app.unfold("Volumes")));
  afterAll(() => app.page.evaluate(() => token.dispose()));
  beforeEach(() => app.button("Add a volume").click());
  afterEach(async () => {
    await app.button("Remove the volume").click();
    await app.box("Volume: Size").waitFor({ state: "detached" });
  });

  test("each kind of handle follows a drag of a single move, and one Undo takes that back", async () => {
    // The second drag must not go by the size that the first one left.
    for (const units of [4, 2]) {
      await dragHandle(app, HANDLES.rightFace, [units * UNIT, 0], 1);
      await volumeHas(app, "Size", [4.2 + units, 4.2, 4.2]);
      await volumeHas(app, "Centre", [units / 2, 0, 0]);
      await undo();
    }
    await dragHandle(app, HANDLES.topFrontEdge, [0, UNIT], 1);
    await isTurned();
    await undo();
    await dragHandle(app, HANDLES.rightArrow, [2 * UNIT, 0], 1);
    await volumeHas(app, "Centre", [2, 0, 0]);
    await undo();
  });

  test("a corner, and a face of a thin and deep volume, keep pace; a typed box shows at once", async () => {
    const [from, to] = [pixelOf(2.1, 2.1, -2.1), pixelOf(2.8, 2.8, -2.8)];
    await dragHandle(app, from, [to[0] - from[0], to[1] - from[1]]);
    await volumeHas(app, "Size", [4.9, 4.9, 4.9]);
    await volumeHas(app, "Centre", [0.35, 0.35, -0.35]);

    // Its right face is where a new volume's is.
    await enter("Size", "1, 40, 40");
    await enter("Centre", "1.6, 0, 0");
    await dragHandle(app, HANDLES.rightFace, [3 * UNIT, 0]);
    await volumeHas(app, "Size", [4, 40, 40]);
    await volumeHas(app, "Centre", [3.1, 0, 0]);

    await enter("Size", "9, 4.2, 4.2");
    await enter("Centre", "1, 2, 0");
    await volumeHas(app, "Centre", [1, 2, 0]);
    await nextFrameShowsHandle(app, pixelOf(-3.5, 2, 0));
    await nextFrameShowsHandle(app, pixelOf(1, -0.1, 0));
  });

  test("a volume away from the origin turns about its own centre", async () => {
    await enter("Size", "2.2, 4.2, 4.2");
    await enter("Centre", "1, 0, 0");
    await dragHandle(app, pixelOf(2.1, 0, -2.1), [-UNIT, 0]);
    await eventually(async () => expect(await app.box("Volume: Rotation").inputValue()).toMatch(/^0, -?\d[\d.]+, 0$/));
    await volumeHas(app, "Centre", [1, 0, 0]);
    await volumeHas(app, "Size", [2.2, 4.2, 4.2]);
  });

  test("Alt, pressed within a drag, keeps the centre, and the drag stays one step", async () => {
    const [x, y] = HANDLES.rightFace;
    await holdHandle(app, [x, y], [UNIT, 0]);
    await app.page.keyboard.down("Alt");
    await app.page.mouse.move(x + 1.5 * UNIT, y);
    await app.page.mouse.up();
    await app.page.keyboard.up("Alt");
    await volumeHas(app, "Size", [7.2, 4.2, 4.2]);
    await volumeHas(app, "Centre", [0, 0, 0]);
    await undo();
  });

  test("a volume that goes within a drag gives the camera its controls back", async () => {
    const hasControls = () => app.page.evaluate(() => camera.inputs.attachedToElement);
    await app.page.evaluate(() => camera.attachControl());
    await holdHandle(app, HANDLES.rightFace, [UNIT, 0]);
    expect(await hasControls()).toBe(false);
    await app.button("Remove the volume").dispatchEvent("click");
    await eventually(async () => expect(await hasControls()).toBe(true));
    await app.page.mouse.up();
    await app.page.evaluate(() => camera.detachControl());
  });

  test("a gizmo that goes while its shaders compile is freed once they are done", async () => {
    const holds = (code: string) => eventually(async () => expect(await app.page.evaluate(code)).toBe(true));
    const isFreed = () => holds('scene.getEngine()._virtualScenes.every((each) => !each.getMeshByName("volume"))');
    await app.button("Remove the volume").click();
    await isFreed();
    await app.page.evaluate(() => {
      const gl = scene.getEngine()._gl;
      const { COMPLETION_STATUS_KHR } = gl.getExtension("KHR_parallel_shader_compile");
      const [compiling, ask] = [new Set(), gl.getProgramParameter.bind(gl)];
      gl.getProgramParameter = (program: WebGLProgram, what: number) =>
        what === COMPLETION_STATUS_KHR ? !compiling.add(program) : ask(program, what);
      Object.assign(window, { gl, compiling });
    });
    await app.button("Add a volume").click();
    await holds("compiling.size > 0");
    await app.button("Remove the volume").click();
    await app.box("Volume: Size").waitFor({ state: "detached" });
    const areKept = await app.page.evaluate(
      "delete gl.getProgramParameter, [...compiling].every((p) => gl.isProgram(p))",
    );
    expect(areKept).toBe(true);
    await isFreed();
    await app.button("Add a volume").click();
  });

  test("a volume that follows a flat mesh is sized into a box, and the mesh stays", async () => {
    await app.page.evaluate(() => {
      const mesh = Object.assign(BABYLON.CreatePlane("wall", { size: 4.2 }, scene), { isVisible: false });
      bloom.addVolume({ name: "wall", mesh, settings: {} });
    });
    await app.choose(app.control("Selected volume"), "wall");
    await volumeHas(app, "Size", [4.2, 4.2, 0]);
    await dragHandle(app, HANDLES.rightFace, [2 * UNIT, 0]);
    await volumeHas(app, "Size", [6.2, 4.2, 0.042]);
    expect(await app.page.evaluate(() => scene.getMeshByName("wall").scaling.asArray())).toEqual([1, 1, 1]);
    await app.button("Remove the volume").click();
    await app.page.evaluate(() => scene.getMeshByName("wall").dispose());
    await app.choose(app.control("Selected volume"), "Volume 1");
  });
}
