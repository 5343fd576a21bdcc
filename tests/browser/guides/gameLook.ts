import { GUIDE_PAGES } from "../../support/guidePages.js";
import { expectAtMost, PLAIN_TO_SEE, SAME } from "../harness.js";
import { describePage } from "./describePage.js";

describePage(GUIDE_PAGES.gameLook, (testBlocks) => {
  const FIRST = "Start from the preset";

  testBlocks(
    "a room and daylight both show as a middle grey, and a night stays dark",
    [FIRST],
    async (run, examples) => {
      const [night, room, daylight] = await run(async (k, examples) => {
        const levels = [];
        for (const light of [0.01, 0.18, 5000]) {
          const stage = await k.darkStage(160, 90);
          k.addWall(stage, light);
          levels.push((await new k.Reader(stage).frameAfter(...examples)).green(80, 45));
        }
        return levels;
      }, examples);
      expectAtMost({ room: Math.abs(room - 128), daylight: Math.abs(daylight - room) }, SAME);
      expect(night).toBeLessThan(room / 2);
    },
  );

  testBlocks("the eye adapts further and faster to the dark", [FIRST, "Light the level"], async (run, examples) => {
    const { before, soon } = await run(async (k, [preset, adapt]) => {
      const stage = await k.darkStage(160, 90);
      k.addWall(stage, 0.015);
      const reader = new k.Reader(stage);
      const before = (await reader.frameAfter(preset)).green(80, 45);
      await reader.paste(adapt);
      k.setFrameRate(stage, 10);
      stage.draw(14);
      return { before, soon: stage.nextFrame().green(80, 45) };
    }, examples);
    expect(before).toBeLessThan(64);
    expectAtMost({ offMiddleGrey: Math.abs(soon - 128) }, SAME);
  });

  testBlocks("the crypt darkens over one second", [FIRST, "Give a place its own look"], async (run, examples) => {
    const { plain, outside, halfWay, inside, later } = await run(async (k, [preset, crypt]) => {
      const stage = await k.darkStage(160, 90);
      k.addWall(stage, 0.18).position.z = 30;
      const reader = new k.Reader(stage);
      const plain = (await reader.frameAfter(preset)).green(80, 45);
      const outside = (await reader.frameAfter(crypt)).green(80, 45);
      k.setFrameRate(stage, 10);
      stage.camera.position.z = 20;
      const [halfWay, inside, later] = [4, 5, 5].map((frames) => (stage.draw(frames), stage.nextFrame().green(80, 45)));
      return { plain, outside, halfWay, inside, later };
    }, examples);
    expectAtMost({ outside: Math.abs(outside - plain), later: Math.abs(later - inside) }, 1);
    expect(halfWay).toBeLessThan(outside - PLAIN_TO_SEE / 2);
    expect(inside).toBeLessThan(halfWay - PLAIN_TO_SEE / 2);
  });

  testBlocks("the frame after a cut is right at once", [FIRST, "Cut to another shot"], async (run, examples) => {
    const { withReset, without } = await run(async (k, [preset, reset]) => {
      const stage = await k.darkStage(160, 90);
      k.addWall(stage, 0.18);
      const [daylight, sun] = [k.addWall(stage, 20), k.addWall(stage, 5000, 1)];
      daylight.position.z = -1;
      sun.position.z = -2;
      const showDay = (isDay: boolean) => [daylight, sun].forEach((mesh) => mesh.setEnabled(isDay));
      const reader = new k.Reader(stage);
      showDay(false);
      const right = await reader.frameAfter(preset);
      const errorAfterCut = async (...pasted) => {
        showDay(true);
        await reader.frameAfter(reset);
        showDay(false);
        await reader.paste(...pasted);
        return stage.nextFrame().distanceTo(right);
      };
      return { without: await errorAfterCut(), withReset: await errorAfterCut(reset) };
    }, examples);
    expect(without).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost({ withReset }, 1);
  });

  for (const look of ["game", "dropIn"])
    testBlocks(`fire gets a halo and keeps its hue, with ${look}`, [FIRST, "Make fire glow"], async (run, examples) => {
      const { hue, halo } = await run(
        async (k, [preset, glow], look) => {
          const stage = await k.darkStage();
          const reader = new k.Reader(stage, { fire: k.addFire(stage) });
          await reader.paste(preset);
          if (look === "dropIn") reader.names.bloom.reset(k.BloomPresets.dropIn);
          await stage.settledFrame();
          const plain = await stage.settledFrame();
          await reader.frameAfter(glow);
          const frame = await stage.settledFrame();
          const [inside, beside] = [k.pixelAt(stage, 0.5, 0), k.pixelAt(stage, 1.7, 0)];
          return {
            hue: k.hueDistance(frame.at(...inside), plain.at(...inside)),
            halo: frame.minus(plain).at(...beside)[0],
          };
        },
        examples,
        look,
      );
      expectAtMost({ hue }, 5);
      expect(halo).toBeGreaterThan(PLAIN_TO_SEE);
    });

  testBlocks(
    "a lens adds ghosts and keeps the exposure, and the saved text brings back the lens and the crypt",
    [
      FIRST,
      "Give a place its own look",
      "Add a lens",
      "Keep the look in a file",
      { heading: "Keep the look in a file", index: 1 },
    ],
    async (run, examples) => {
      const { wall, lens, inCrypt, loaded } = await run(async (k, [preset, crypt, addLens, save, load]) => {
        const stage = await k.darkStage(160, 90);
        k.addWall(stage, 50).position.z = 30;
        k.addLamp(stage.scene, "sun", -3, 1, 20000);
        const reader = new k.Reader(stage);
        const plain = await reader.frameAfter(preset, crypt);
        const withLens = await reader.frameAfter(addLens);
        stage.scene.getMeshByName("crypt").position.copyFrom(stage.camera.position);
        k.setFrameRate(stage, 10);
        const aWhileLater = async () => (await stage.settledFrame(), stage.draw(60), stage.nextFrame());
        const wanted = await aWhileLater();
        await reader.paste(save);
        reader.names.bloom.dispose();
        await reader.paste(load);
        return {
          wall: withLens.green(150, 5),
          lens: withLens.distanceTo(plain),
          inCrypt: withLens.green(150, 5) - wanted.green(150, 5),
          loaded: (await aWhileLater()).distanceTo(wanted),
        };
      }, examples);
      expect(wall).toBeLessThan(160);
      expect(Math.min(lens, inCrypt)).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost({ loaded }, SAME);
    },
  );

  testBlocks("a light that moves leaves a trail", [FIRST, "Leave light trails"], async (run, examples) => {
    const [before, after] = await run(async (k, examples) => {
      const stage = await k.darkStage(160, 90);
      const lamp = k.addLamp(stage.scene, "lamp", -5, 0, 5);
      k.addWall(stage, 0.02).position.z = 1;
      const reader = new k.Reader(stage);
      k.setFrameRate(stage, 10);
      const trails = [];
      for (const example of examples) {
        lamp.position.x = -5;
        await reader.frameAfter(example);
        stage.draw(10);
        lamp.position.x = 5;
        stage.draw(4);
        const frame = stage.nextFrame();
        trails.push(frame.green(...k.pixelAt(stage, -5, 0)) - frame.green(0, 0));
      }
      return trails;
    }, examples);
    expectAtMost({ before }, SAME);
    expect(after).toBeGreaterThan(3 * PLAIN_TO_SEE);
  });
});
