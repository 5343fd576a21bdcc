import { HOSTS } from "../support/hosts.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, SAME } from "./harness.js";

onBothBackEnds((run) => {
  test.each(HOSTS)(
    "%s: a figure that receives no glow is as it is without the bloom, with smooth edges",
    async (host) => {
      const { washedOut, inside, edges, soft, halo } = await run(async (k, host) => {
        const stage = await k.darkStage(320, 180, "anti-aliased");
        const { scene } = stage;
        new k.B.HemisphericLight("sky", new k.B.Vector3(0, 1, -1), scene);
        k.addLamp(scene, "sign", 0, 1.5, 8, 12, 20).scaling.set(8, 3, 1);
        const figure = k.B.CreateSphere("figure", { diameter: 3 }, scene);
        figure.position.z = -2;
        const brown = { diffuseColor: new k.B.Color3(0.5, 0.3, 0.15), specularColor: k.B.Color3.Black() };
        figure.material = Object.assign(new k.B.StandardMaterial("brown", scene), brown);
        const plain = await stage.settledFrame();
        const bloom = await k.addBloomIn(stage, host, { intensity: 0 });
        const unlit = await stage.settledFrame();
        bloom.intensity = 0.6;
        const glowing = await stage.settledFrame();
        bloom.setMeshReceivesGlow(figure, 0);
        const frame = await stage.settledFrame();
        // The sign is white behind the figure's upper half, so no glow can show there.
        const [upper, middle] = [
          (picture) => picture.crop(115, 95, 90, 40),
          (picture) => picture.crop(135, 65, 50, 50),
        ];
        // Below the sign, each pixel of the figure's outline lies between the figure and the halo.
        const softRows = Array.from({ length: 20 }, (_, row) => {
          const blues = Array.from({ length: 45 }, (_, x) => frame.at(115 + x, 66 + row)[2]);
          const steps = blues.slice(1).map((blue, x) => blues[x] - blue);
          const [first, second] = steps.sort((a, b) => b - a);
          return second > 0.15 * first;
        });
        return {
          washedOut: middle(glowing).distanceTo(middle(plain)),
          inside: middle(frame).distanceTo(middle(plain)),
          edges: upper(frame).distanceTo(upper(unlit)),
          soft: softRows.filter(Boolean).length,
          halo: frame.crop(0, 0, 110, 180).distanceTo(glowing.crop(0, 0, 110, 180)),
        };
      }, host);
      expect(washedOut).toBeGreaterThan(100);
      expectAtMost({ inside, edges, halo }, 1);
      expect(soft).toBeGreaterThanOrEqual(12);
    },
  );

  test("the amount multiplies the glow, for each instance, under glass and behind a wall", async () => {
    const shares = await run(async (k) => {
      const stage = await k.darkStage();
      const { scene } = stage;
      k.addLamp(scene, "sign", 0, 2, 6).scaling.x = 14;
      const source = k.addLamp(scene, "source", -5, 0, 0);
      const meshes = [source, ...[-3, -1, 1, 3].map((x) => source.createInstance(`${x}`))];
      meshes.forEach((mesh, i) => (mesh.position.x = 2 * i - 5));
      const [pane, wall] = [0.9, 2.7].map((x) => k.addLamp(scene, "in front", x, 0, 0));
      pane.position.z = wall.position.z = -1;
      pane.material.alpha = 0.5;
      const bloom = k.addBloom(stage, { toneMapping: "none", kernelSize: 256 });
      const read = k.addFloatReader(stage);
      const whole = await read();
      [0.25, null, 0, 0, 0].forEach((amount, i) => bloom.setMeshReceivesGlow(meshes[i], i === 1 ? 1 : amount));
      const held = await read();
      return meshes
        .map(({ position }) => k.pixelAt(stage, position.x, 0))
        .map((at) => held.green(...at) / whole.green(...at));
    });
    // Half of the pixel shows the pane, and the halves are mixed as they are displayed.
    const expected = [0.25, 1, 0, 0.5 ** 2.2, 1];
    expectAtMost(
      shares.map((share, i) => Math.abs(share - expected[i])),
      0.01,
    );
  });

  test("an emissive screen stays readable inside its halo, in a busy app", async () => {
    const { washedOut, ...distances } = await run(async (k) => {
      const stage = await k.busyApp();
      const screen = k.addLamp(stage.scene, "screen", 4, -2, 1);
      screen.scaling.set(3, 2, 1);
      screen.material.emissiveTexture = k.rowTexture(stage.scene, 255, 255, 255, 255, 20, 60, 140, 255);
      const plain = await stage.settledFrame();
      const bloom = await k.addBloomIn(stage, "dropIn");
      const glowing = await stage.settledFrame();
      bloom.setMeshReceivesGlow(screen, 0);
      const frame = await stage.settledFrame();
      const inside = (picture) => picture.crop(...k.pixelAt(stage, 2.6, -2.9), 88, 56);
      const above = (picture) => picture.crop(0, k.pixelAt(stage, 0, -0.9)[1], 480, 140);
      return {
        washedOut: inside(glowing).distanceTo(inside(plain)),
        screen: inside(frame).distanceTo(inside(plain)),
        halo: above(frame).distanceTo(above(glowing)),
      };
    });
    expect(washedOut).toBeGreaterThan(PLAIN_TO_SEE);
    expectAtMost(distances, 1);
  });

  test("once nothing has a value, nothing is left of their cost", async () => {
    const { before, during, after, distance } = await run(async (k) => {
      const stage = await k.room();
      const [bloom, lamp] = [k.addBloom(stage), stage.scene.getMeshByName("warm lamp")];
      const cost = async () => {
        await stage.settledFrame();
        stage.draw(302);
        return { draws: stage.countDraws(), targets: stage.engine._renderTargetWrapperCache.length };
      };
      stage.engine.setSize(64, 36);
      const [before, plain] = [await cost(), stage.nextFrame()];
      bloom.setMeshSpread(lamp, 2);
      bloom.setMeshReceivesGlow(lamp, 0);
      await stage.settledFrame();
      const during = stage.countDraws();
      bloom.setMeshSpread(lamp, null);
      bloom.setMeshReceivesGlow(lamp, null);
      return { before, during, after: await cost(), distance: stage.nextFrame().distanceTo(plain) };
    });
    expect(during).toBeGreaterThan(before.draws);
    expect(after).toEqual(before);
    expectAtMost({ distance }, SAME);
  });
});
