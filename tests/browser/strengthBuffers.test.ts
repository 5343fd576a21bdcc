import { inHosts } from "../support/hosts.js";
import { expectAtMost, onBothBackEnds, PLAIN_TO_SEE, SAME, takeMessages } from "./harness.js";

onBothBackEnds((run, backEnd) => {
  test.each(inHosts(["thin instances", "instances", "points", "vertices"], backEnd))(
    "%s, %s: a buffer gives the glow of separate meshes with those strengths, and is saved",
    async (kind, host) => {
      const { change, ...distances } = await run(
        async (k, kind, host) => {
          const places = [-5, -1.5, 2, 5.5];
          const open = async (isSeparate: boolean) => {
            const stage = await k.darkStage(320, 180, "anti-aliased");
            const material = k.lampMaterial(stage.scene, 0.9, 0.5, 0.2);
            material.pointsCloud = kind === "points";
            const meshes = places.map((x) => {
              const mesh = k.B.CreateGround("mark", { subdivisions: kind === "points" ? 20 : 1 }, stage.scene);
              mesh.rotation.x = -Math.PI / 2;
              mesh.bakeCurrentTransformIntoVertices().position.x = x;
              return Object.assign(mesh, { material });
            });
            if (isSeparate) {
              const bloom = await k.addBloomIn(stage, host, { intensity: 0.1 });
              return { stage, bloom, give: (all) => meshes.forEach((mesh, i) => bloom.setMeshStrength(mesh, all[i])) };
            }
            const [source, ...others] = meshes;
            let [whole, give] = [source, undefined];
            if (kind.endsWith("instances")) others.forEach((mesh) => mesh.dispose());
            if (kind === "thin instances") {
              source.position.x = 0;
              source.thinInstanceAdd(places.map((x) => k.B.Matrix.Translation(x, 0, 0)));
              give = (all) => source.thinInstanceSetBuffer("bloomStrength", new Float32Array(all), 1, false);
            } else if (kind === "instances") {
              const instances = places.slice(1).map((x) => {
                const instance = source.createInstance(`at ${x}`);
                instance.position.x = x;
                return instance;
              });
              give = (all) => {
                source.registerInstancedBuffer("bloomStrength", 1);
                [source, ...instances].forEach((mesh, i) => (mesh.instancedBuffers.bloomStrength = all[i]));
              };
            } else {
              const each = source.getTotalVertices();
              whole = k.B.Mesh.MergeMeshes(meshes);
              const ofVertices = (all) => all.flatMap((value) => Array(each).fill(value));
              give = (all) => whole.setVerticesData("bloomStrength", ofVertices(all), true, 1);
            }
            return { stage, whole, give, bloom: await k.addBloomIn(stage, host, { intensity: 0.1 }) };
          };
          const separate = await open(true);
          const plain = await separate.stage.settledFrame();
          separate.give([0, 1, 2.5, 6]);
          const expected = await separate.stage.settledFrame();
          separate.stage.scene.dispose();

          const { stage, bloom, whole, give } = await open(false);
          await stage.settledFrame();
          give([0, 1, 2.5, 6]);
          // With no question to the scene, the bloom has to notice the buffer by itself.
          for (let frame = 0; frame < 3; frame++) await k.sleep(stage.draw() ?? 20);
          const alone = (await stage.settledFrame()).distanceTo(expected);
          give([0, 0.5, 1.25, 3]);
          bloom.setMeshStrength(whole, 2);
          bloom.defaultMeshStrength = 0;
          const multiplied = (await stage.settledFrame()).distanceTo(expected);
          const figures = { change: expected.distanceTo(plain), alone, multiplied };
          if (host.endsWith("graph")) return figures;
          const file = `data:${JSON.stringify(k.B.SceneSerializer.Serialize(stage.scene))}`;
          stage.adopt(await k.B.LoadSceneAsync(file, stage.engine, { pluginExtension: ".babylon" }));
          return { ...figures, loaded: (await stage.settledFrame()).distanceTo(expected) };
        },
        kind,
        host,
      );
      expect(change).toBeGreaterThan(PLAIN_TO_SEE);
      expectAtMost(distances, SAME);
    },
  );

  test("100,000 thin instances whose buffer changes in every frame make nothing new, and draw as 10 do", async () => {
    const [few, many] = await run(async (k) => {
      const results = [];
      for (const count of [10, 100_000]) {
        const stage = await k.darkStage();
        const mark = Object.assign(k.B.CreateDisc("mark", { radius: 0.1, tessellation: 3 }, stage.scene), {
          material: k.lampMaterial(stage.scene, 0.5),
        });
        // Most of them lie far beside the view, which spares the software renderer.
        const matrices = new Float32Array(16 * count);
        for (let i = 0; i < count; i++) k.B.Matrix.Translation(i - 5, 0, 0).copyToArray(matrices, 16 * i);
        const strengths = new Float32Array(count);
        mark.thinInstanceSetBuffer("matrix", matrices);
        mark.thinInstanceSetBuffer("bloomStrength", strengths, 1, false);
        await k.addBloomIn(stage, "dropIn");
        await stage.settledFrame();
        const made = k.countMade(stage);
        const [draws, centres] = [[], []];
        for (const hovered of [2, 5, 8]) {
          strengths.fill(0)[hovered] = 10 * hovered;
          if (hovered === 8) mark.thinInstancePartialBufferUpdate("bloomStrength", strengths.subarray(0, 10), 0);
          else mark.thinInstanceBufferUpdated("bloomStrength");
          const frame = stage.nextFrame();
          const above = frame.crop(0, 94, 320, 20);
          centres.push(Math.abs(above.moments().x - k.pixelAt(stage, hovered - 5, 0)[0]));
          draws.push(stage.countDraws());
        }
        results.push({ made: made(), draws, centres });
        stage.scene.dispose();
      }
      return results;
    });
    expect(many.made).toEqual({ shaders: 0, targets: 0 });
    expect(many.draws).toEqual(few.draws);
    expectAtMost(many.centres, 3);
  });

  test("a buffer that cannot be used gets one error that says why, and changes nothing", async () => {
    const distances = await run(async (k) => {
      const stage = await k.darkStage();
      const [marks, plate, source] = ["marks", "plate", "source"].map((name, i) =>
        k.addLamp(stage.scene, name, 4 * i - 4, 0, 3),
      );
      marks.thinInstanceAdd([-2, 0, 2].map((y) => k.B.Matrix.Translation(0, y, 0)));
      const instance = source.createInstance("instance");
      instance.position.y = 2;
      k.addBloom(stage);
      const plain = await stage.settledFrame();
      const faults = {
        short: () => marks.thinInstanceSetBuffer("bloomStrength", new Float32Array([5, 5]), 1),
        stride: () => marks.thinInstanceSetBuffer("bloomStrength", new Float32Array([5, 5, 5])),
        values: () => marks.thinInstanceSetBuffer("bloomStrength", new Float32Array([NaN, -2, 1e6]), 1),
        long: () => plate.setVerticesData("bloomStrength", Array(6).fill(5), false, 1),
        bytes: () =>
          plate.setVerticesBuffer(
            new k.B.VertexBuffer(stage.engine, new Uint8Array([5, 5, 5, 5]), "bloomStrength", { stride: 1 }),
          ),
        ofInstance: () => {
          source.registerInstancedBuffer("bloomStrength", 1);
          instance.instancedBuffers.bloomStrength = -1;
        },
      };
      const distances = {};
      for (const [name, cause] of Object.entries(faults)) {
        cause();
        distances[name] = (await stage.settledFrame()).distanceTo(plain);
      }
      return distances;
    });
    expectAtMost(distances, 1);
    expect(await takeMessages()).toEqual(
      [
        `"marks" has 2 values, and needs one for each of 3 thin instances`,
        `"marks" has a stride of 16, and needs a stride of 1`,
        `"marks" holds NaN, and each value must be a number from 0 to 1000`,
        `"plate" has 6 values, and needs one for each of 4 vertices`,
        `"plate" does not hold floats`,
        `"instance" holds -1`,
      ].map((text) => expect.stringContaining(`the "bloomStrength" buffer of ${text}`)),
    );
  });

  test("a mesh that has all of WebGPU's vertex buffers in use is still drawn", async () => {
    const { change, peak } = await run(async (k) => {
      const stage = await k.darkStage();
      const mark = k.addLamp(stage.scene, "mark", 0, 0, 0.9);
      const texture = (coordinatesIndex: number) =>
        Object.assign(k.rowTexture(stage.scene, 255, 255, 255, 255), { coordinatesIndex });
      for (const kind of ["uv2", "uv3"]) mark.setVerticesData(kind, Array(8).fill(0));
      mark.setVerticesData("color", Array(16).fill(1));
      Object.assign(mark.material, { albedoTexture: texture(0), ambientTexture: texture(1) });
      Object.assign(mark.material, { emissiveTexture: texture(2) });
      mark.thinInstanceAddSelf();
      mark.thinInstanceSetBuffer("color", new Float32Array([1, 1, 1, 1]), 4);
      k.addBloom(stage);
      const plain = await stage.settledFrame();
      mark.thinInstanceSetBuffer("bloomStrength", new Float32Array([8]), 1);
      const frame = await stage.settledFrame();
      return { change: frame.distanceTo(plain), peak: frame.peak() };
    });
    expect(peak).toBeGreaterThan(200);
    if (backEnd === "WebGL2") return expect(change).toBeGreaterThan(PLAIN_TO_SEE);
    expect(change).toBe(0);
    expect(await takeMessages()).toEqual([expect.stringContaining("one vertex buffer more than this WebGPU device")]);
  });
});
