// When kernels are loaded, shown and dropped. None of it depends on the back end.
import { deflateSync } from "node:zlib";
import { exrFile, type ExrOptions } from "../support/exrFile.js";
import { Picture } from "../support/picture.js";
import { dataUrlOf } from "../support/pictureBytes.js";
import { oldRun, radianceBytes } from "../support/radianceBytes.js";
import { expectAtMost, page, PLAIN_TO_SEE, runner, SAME, takeMessages, useMesa } from "./harness.js";

useMesa();
const run = runner("WebGL2");
beforeAll(() => page.evaluate("Promise.all([kit.importGhosts(), kit.importConvolution()])"));

test("cameras that are drawn in turn each get their kernel, keep their spectrum, and keep their own after a failure", async () => {
  const { distances, draws } = await run(async (k) => {
    const stage = await k.room(160, 90);
    const cameras = [stage.camera, ...["b", "c", "d"].map((name) => stage.addCamera(name))];
    const { glareResolution, glareSize } = k.lensLook();
    const kernels = cameras.map((_, i) => k.imageUrl(new k.Picture(8, 8).light(2 * i, 6 - i, 2, 1)));
    const wanted = [];
    for (const glareTexture of kernels)
      wanted.push(await k.roomPicture({ glareResolution, glareSize, glareTexture }, 160, 90));
    const bloom = new k.Bloom("bloom", cameras, { ...k.LOOK, glareResolution, glareSize });
    await stage.settledFrame();
    cameras.forEach((camera, i) => bloom.setCameraOverrides(camera, { glareTexture: kernels[i] }));
    const round = <Result>(draw: (i: number) => Result) =>
      cameras.map((camera, i) => ((stage.scene.activeCamera = camera), draw(i)));
    const distances = () => round((i) => stage.nextFrame().distanceTo(wanted[i]));
    for (let tries = 0; tries < 500 && Math.max(...distances()) > 3; tries++) await k.sleep(10);
    // A camera's first frame after the others', against its next.
    const draws = round(() => stage.countDraws() - stage.countDraws());

    bloom.setCameraOverrides(cameras[2], { glareTexture: k.imageUrl(new k.Picture(1, 1)) });
    for (let rounds = 0; rounds < 30; rounds++) {
      distances();
      await k.sleep(10);
    }
    return { distances: distances(), draws };
  });
  expectAtMost(distances, SAME);
  expect(draws).toEqual([0, 0, 0, 0]);
  expect(await takeMessages()).toEqual([expect.stringContaining("it is all black. The previous kernel stays.")]);
});

test("an aperture that a volume fades, or that is animated, is followed on the way, and the scene gets ready", async () => {
  const { moved, isReady } = await run(async (k) => {
    const stage = await k.room(160, 90);
    const look = { glareTexture: "aperture", glareResolution: 256, glareSize: 4000, glareIntensity: 20 } as const;
    const bloom = k.addBloom(stage, { ...look, apertureBlades: 3 });
    const start = await stage.settledFrame();
    const volume = bloom.addVolume({ settings: { apertureRoundness: 1 }, weight: 0 });
    let [moved, isReady] = [0, false];
    for (let step = 0; step < 1000 && moved <= 20; step++) {
      volume.set({ weight: 0.5 + step / 4000 });
      moved = stage.nextFrame().distanceTo(start);
      await k.sleep(5);
    }
    volume.dispose();
    for (let step = 1; step < 1000 && !isReady; step++) {
      bloom.apertureRoundness = step / 1000;
      await k.sleep(5);
      bloom.apertureRoundness += 1e-4;
      isReady = stage.scene.isReady();
    }
    return { moved, isReady };
  });
  expect(moved).toBeGreaterThan(PLAIN_TO_SEE);
  expect(isReady).toBe(true);
});

test("a procedural texture is drawn before it is read, and the glare is back at once after a long time off", async () => {
  const { shown, distance } = await run(async (k) => {
    const stage = await k.room(160, 90);
    const glareTexture = new k.B.NoiseProceduralTexture("noise", 32, stage.scene);
    const bloom = k.addBloom(stage, { glareTexture, glareResolution: 256, glareSize: 200 });
    const first = await stage.firstFrame();
    bloom.enabled = false;
    stage.draw(320);
    bloom.set({ enabled: true, glareIntensity: 0 });
    const plain = await stage.settledFrame();
    bloom.glareIntensity = 1;
    return { shown: first.distanceTo(plain), distance: stage.nextFrame().distanceTo(first) };
  });
  expect(shown).toBeGreaterThan(PLAIN_TO_SEE);
  expectAtMost([distance], SAME);
});

test("a kernel whose context is lost while it loads is loaded again", async () => {
  const distance = await run(async (k) => {
    const wanted = await k.roomPicture(k.lensLook(), 160, 90);
    const stage = await k.room(160, 90, {});
    const bloom = k.addBloom(stage);
    await stage.settledFrame();
    bloom.set(k.lensLook());
    await k.loseAndRestoreContext(stage);
    return (await stage.settledFrame()).distanceTo(wanted);
  });
  expect((await takeMessages()).filter((message) => message.includes("Bloom:"))).toEqual([]);
  expectAtMost([distance], SAME);
});

test.each(["bytes", "floats"])("a kernel of %s with no URL is saved whole and upright", async (kind) => {
  const distance = await run(async (k, kind) => {
    const stage = await k.room(160, 90);
    const bytes = Uint8Array.of(255, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 90, 255, 255);
    const glareTexture =
      kind === "bytes"
        ? k.B.RawTexture.CreateRGBATexture(bytes, 2, 2, stage.scene, false)
        : k.floatTexture(new k.Picture(2, 2).light(0, 0, 1, [400, 0, 0]).light(1, 1, 1, [0, 3, 40]), stage.scene);
    const bloom = k.addBloom(stage, { glareTexture, glareResolution: 256, glareSize: 300 });
    const wanted = await stage.settledFrame();
    const saved = JSON.stringify(bloom.serialize());
    bloom.dispose();
    k.B.PostProcess.Parse(JSON.parse(saved), stage.scene, "");
    return (await stage.settledFrame()).distanceTo(wanted);
  }, kind);
  expectAtMost([distance], SAME);
});

test("a kernel is the same from the rarer kinds of EXR and HDR, and one of luminance and chroma is refused", async () => {
  const exrUrl = (picture: Picture, options: ExrOptions) => dataUrlOf(exrFile(picture, undefined, options));
  const dark = Array(3)
    .fill(oldRun([0, 0, 0, 0], 4))
    .flat();
  const urls = [
    exrUrl(new Picture(4, 4).light(0, 3, 4, [1, 0, 0], 1), {}),
    dataUrlOf(exrFile(new Picture(4, 4).light(0, 3, 4, [1, 0, 0], 1), deflateSync)),
    exrUrl(new Picture(4, 2).light(0, 1, 4, [0.4124, 0.2126, 0.0193], 1), {
      chromaticities: [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3],
      decreasingY: true,
      displayWindow: [0, 0, 3, 3],
    }),
    dataUrlOf(radianceBytes("-Y 4 +X 4", [...oldRun([128, 0, 0, 130], 4), ...dark], "EXPOSURE=2")),
    exrUrl(new Picture(4, 4).light(0, 0, 2, 1), { channels: { BY: 2, RY: 0, Y: 1 } }),
  ];
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  const [shown, ...distances] = await run(async (k, urls) => {
    const stage = await k.room(160, 90);
    const bloom = k.addBloom(stage, { glareResolution: 256, glareSize: 300 });
    const frames = [await stage.settledFrame()];
    for (const glareTexture of urls) {
      bloom.set({ glareTexture });
      frames.push(await stage.settledFrame());
    }
    const [wanted] = frames.splice(1, 1);
    return frames.map((frame) => frame.distanceTo(wanted));
  }, urls);
  expect(shown).toBeGreaterThan(PLAIN_TO_SEE);
  expectAtMost(distances, SAME);
  expect(requests.filter((url) => /^http/.test(url) && !url.startsWith(new URL(page.url()).origin))).toEqual([]);
  expect(await takeMessages()).toEqual([
    expect.stringContaining("cannot be used: it is stored as luminance and chroma"),
  ]);
});
