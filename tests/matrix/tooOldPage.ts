// On a Babylon below the peer range, each way in gives the error that names the versions.
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { FrameGraph } from "@babylonjs/core/FrameGraph/frameGraph.js";
import { Scene } from "@babylonjs/core/scene.js";
import { FrameGraphMultiGaussianBloomTask } from "../../dist/hosts/frameGraph/index.js";
import type { Case } from "./checks.js";
import { importApp, loadScript, webGlRenderer } from "./pageTools.js";

function refusal(name: string, attempt: () => Promise<unknown>): Case {
  const wanted = `Bloom: Babylon.js must be 8.56 to 9.x, not "${Engine.Version}".`;
  return {
    name,
    async run() {
      const said = await attempt().then(
        () => "nothing",
        (error) => error?.message,
      );
      if (said !== wanted) throw new Error(`It said: ${said}. It must say: ${wanted}`);
    },
  };
}

const cases = [
  refusal("the class refuses", importApp),
  refusal("the task refuses", async () => {
    const scene = new Scene(new Engine(document.createElement("canvas")));
    new FrameGraphMultiGaussianBloomTask("bloom", new FrameGraph(scene));
  }),
  refusal("the script refuses", () => loadScript("babylon.js").then(() => loadScript("bloom.umd.js"))),
];

export const prepare = () => ({ babylon: Engine.Version, renderer: webGlRenderer(), cases });
