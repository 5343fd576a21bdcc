import { readFileSync } from "node:fs";
import { servePlayground } from "../../scripts/playgroundServer.js";
import { snippetsFor } from "../../scripts/snippets.js";

const NAMES = ["default-pipeline.js", "gltf-live-tuning.js", "minimal.js"];
const scriptOf = (text: string): string => JSON.parse(/^const BLOOM_SCRIPT = (.*);$/m.exec(text)[1]);

test("with no address, the snippets are as in the repository, and name no host", () => {
  const snippets = snippetsFor(undefined);
  expect(Object.keys(snippets)).toEqual(NAMES);
  for (const name of NAMES) {
    expect(snippets[name]).toBe(readFileSync(`playground/snippets/${name}`, "utf8"));
    expect(scriptOf(snippets[name])).toBe("");
    expect(snippets[name]).not.toMatch(/localhost|127\.0\.0\.1|https?:/);
  }
});

test.each(["https://example.com/", "https://example.com/a/bloom/", 'https://example.com/$&"/'])(
  "under %s, every snippet loads the script from there",
  (address) => {
    const scripts = Object.values(snippetsFor(address)).map(scriptOf);
    expect(scripts).toEqual(NAMES.map(() => `${address}multiGaussianBloom.umd.js`));
  },
);

test.each(["https://example.com/bloom", "/bloom/", ""])('"%s" is refused as a folder\'s address', (address) => {
  expect(() => snippetsFor(address)).toThrow(`with a slash at its end, and not "${address}"`);
});

test("the server of npm start fills in its own port, where it serves the script", async () => {
  // Any script will do, and `npm run test:unit` does not make the script build.
  const server = await servePlayground({ folder: "playground", script: "dist/index.js", port: 0 });
  try {
    for (const name of NAMES) {
      const script = scriptOf(await (await fetch(`${server.url}/snippets/${name}?fresh`)).text());
      expect(script).toBe(`http://localhost:${server.port}/multiGaussianBloom.umd.js`);
      expect((await fetch(script)).status).toBe(200);
    }
    const missing = await fetch(`${server.url}/snippets/constructor`);
    expect([missing.status, await missing.text()]).toEqual([404, `The snippets are ${NAMES.join(", ")}.`]);
  } finally {
    await server.close();
  }
});
