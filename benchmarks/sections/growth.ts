// How the time of bookkeeping grows with the number of things. Nothing is drawn, so it needs no GPU.
import { FreeCamera } from "@babylonjs/core/Cameras/freeCamera.js";
import { NullEngine } from "@babylonjs/core/Engines/nullEngine.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import type { AbstractMesh } from "@babylonjs/core/Meshes/abstractMesh.js";
import { CreateBox } from "@babylonjs/core/Meshes/Builders/boxBuilder.js";
import "@babylonjs/core/Meshes/instancedMesh.js";
import { PostProcess } from "@babylonjs/core/PostProcesses/postProcess.js";
import { Scene } from "@babylonjs/core/scene.js";
import { type BloomVolume, MultiGaussianBloomPostProcess as Bloom } from "babylonjs-multi-gaussian-bloom";
import { interleave } from "../measure/rounds.js";
import type { GrowthJob, SectionResults } from "../results.js";
import { type Context, schedule } from "./context.js";

const FEW = 1000;
const MANY = 10 * FEW;
const ROUNDS = 15;
/** Lets the JavaScript compiler settle. */
const WARM_UP_ROUNDS = 2;

interface Crowd {
  readonly scene: Scene;
  readonly meshes: readonly AbstractMesh[];
}

function createCrowd(engine: NullEngine, count: number): Crowd {
  const scene = new Scene(engine);
  new FreeCamera("camera", Vector3.Zero(), scene);
  const source = CreateBox("source", {}, scene);
  const meshes = Array.from({ length: count }, (_, index) =>
    source.createInstance(index % 2 ? "copy" : `lamp ${index}`),
  );
  for (const mesh of scene.meshes) mesh.setEnabled(false);
  return { scene, meshes };
}

function addStrengths(bloom: Bloom, { meshes }: Crowd): void {
  for (const mesh of meshes) bloom.setMeshStrength(mesh, 2);
}

function addVolumes(bloom: Bloom, { meshes }: Crowd): BloomVolume[] {
  return meshes.map((mesh, index) => bloom.addVolume({ mesh, settings: { intensity: 1 }, priority: index % 7 }));
}

/** Each prepares a bloom, and returns what is timed. That tells how many things it has dealt with. */
const JOBS: Record<GrowthJob, (bloom: Bloom, crowd: Crowd) => () => number> = {
  strengths: (bloom, crowd) => () => {
    addStrengths(bloom, crowd);
    return bloom.serialize().meshStrengths.length;
  },
  links(bloom, crowd) {
    addStrengths(bloom, crowd);
    addVolumes(bloom, crowd);
    const stored = bloom.serialize();
    return () => {
      const loaded = PostProcess.Parse(stored, crowd.scene, "") as Bloom;
      return crowd.meshes.filter((mesh) => loaded.getMeshStrength(mesh) === 2).length;
    };
  },
  volumes(bloom, crowd) {
    const volumes = addVolumes(bloom, crowd);
    return () => {
      volumes.forEach((volume, index) => volume.set({ weight: 0.5, priority: index % 5 }));
      // The next frame does some of the work.
      crowd.scene.render();
      return volumes.length;
    };
  },
};

async function timeOnce(name: GrowthJob, crowd: Crowd): Promise<number> {
  const { scene, meshes } = crowd;
  const job = JOBS[name](new Bloom("bloom", scene.activeCamera), crowd);
  const start = performance.now();
  const done = job();
  const time = performance.now() - start;
  if (done !== meshes.length) throw new Error(`Only ${done} of ${meshes.length} ${name} were dealt with.`);
  for (const bloom of [...scene.postProcesses]) bloom.dispose();
  // Babylon takes observers away in timers.
  await new Promise((resume) => setTimeout(resume));
  return time;
}

/** The small crowd goes ten times, so that both meet as much of the timer's grain and of garbage collection. */
async function meanTime(name: GrowthJob, crowd: Crowd): Promise<number> {
  const repeats = MANY / crowd.meshes.length;
  let total = 0;
  for (let repeat = 0; repeat < repeats; repeat++) total += await timeOnce(name, crowd);
  return total / repeats;
}

export async function growth(context: Context): Promise<SectionResults["growth"]> {
  const engine = new NullEngine();
  try {
    const crowds = [createCrowd(engine, FEW), createCrowd(engine, MANY)];
    const results: SectionResults["growth"] = [];
    for (const name of Object.keys(JOBS) as GrowthJob[]) {
      const { rounds, onRound } = schedule(context, name, ROUNDS);
      await interleave([crowds], Math.min(rounds, WARM_UP_ROUNDS), (crowd) => meanTime(name, crowd));
      const samplesOf = await interleave([crowds], rounds, (crowd, round) => {
        onRound(round);
        return meanTime(name, crowd);
      });
      results.push({ name, count: FEW, few: samplesOf(crowds[0]), many: samplesOf(crowds[1]) });
    }
    return results;
  } finally {
    engine.dispose();
  }
}
