// One row: an app with an older Babylon and its Inspector installs the packed package, and uses its types and panels.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const { name, version } = JSON.parse(readFileSync("package.json", "utf8"));

/** The Inspector takes any version of these, and npm would pick ones that need a later core. */
const BABYLON_PARTS = ["core", "inspector", "addons", "gui", "gui-editor", "loaders", "materials", "serializers"];
const LAST_OUTPUT = 2000;

function faultsOf(command, options) {
  const { status, stdout, stderr } = spawnSync(command, { shell: true, encoding: "utf8", ...options });
  return status === 0 ? [] : [`${stdout}${stderr}`.trim().slice(-LAST_OUTPUT)];
}

function install(app, babylon) {
  mkdirSync(app, { recursive: true });
  const dependencies = Object.fromEntries(BABYLON_PARTS.map((part) => [`@babylonjs/${part}`, babylon]));
  writeFileSync(join(app, "package.json"), JSON.stringify({ type: "module", dependencies }));
  // The user's own settings must not make npm overlook a peer that is out of range.
  const flags = "--legacy-peer-deps=false --force=false --ignore-scripts --no-audit --no-fund";
  return [
    ...faultsOf(`npm pack --ignore-scripts --silent --pack-destination "${app}"`),
    ...faultsOf(`npm install ${flags} ./${name}-${version}.tgz`, { cwd: app }),
  ];
}

/** Checks the apps and the package's declarations. Babylon's own have errors of their own, so they are left out. */
function checkTypes(app) {
  const ts = createRequire(import.meta.url)("typescript");
  const roots = ["tests/package/app.ts", "tests/matrix/otherEntries.ts"].map((source, i) => {
    copyFileSync(source, join(app, `app${i}.ts`));
    return join(app, `app${i}.ts`);
  });
  const settings = { strict: true, target: "es2022", moduleResolution: "bundler", types: [] };
  const program = ts.createProgram(roots, ts.convertCompilerOptionsFromJson(settings, app).options);
  const ours = program.getSourceFiles().filter(({ fileName }) => fileName.includes(`/node_modules/${name}/`));
  return [...roots.map((root) => program.getSourceFile(root)), ...ours].flatMap((file) =>
    program
      .getSemanticDiagnostics(file)
      .map(({ messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`),
  );
}

function testPanels(app) {
  const env = { ...process.env, INSTALLED_APP: app };
  return faultsOf('npm run --silent jest -- tests/inspector/panels -t "ES modules"', { env });
}

export function runInstalled({ babylon }, result) {
  const app = resolve(`build/babylon/app-${babylon}`);
  result.planned = 3;
  result.cases.push({ name: "npm install", faults: install(app, babylon) });
  // Otherwise the others would find the checkout's own Babylon, further up.
  if (result.cases[0].faults.length > 0) return;
  result.cases.push({ name: "the types", faults: checkTypes(app) }, { name: "the panels", faults: testPanels(app) });
}
