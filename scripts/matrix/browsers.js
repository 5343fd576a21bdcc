// Each browser of the matrix: what it needs, the renderer that it must turn out to have, and how it opens a page.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { launchBrowser } from "../browser.js";
import { installFromDebian } from "../install.js";
import { hasMesa, launchOnMesa, MESA_PACKAGES } from "../mesa.js";
import { runOnVirtualScreen } from "./virtualScreen.js";

const onPath = (command) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find(existsSync);

const findFirefox = () => onPath("firefox-esr") ?? onPath("firefox");

/** Debian keeps it among the libraries of the machine's architecture. */
const findMiniBrowser = () =>
  (existsSync("/usr/lib") ? readdirSync("/usr/lib") : [])
    .map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find(existsSync);

const MESA = { isThere: hasMesa, packages: MESA_PACKAGES };
const SCREEN = { isThere: () => onPath("xvfb-run") && onPath("xauth"), packages: ["xvfb", "xauth"] };

const versionOf = (program) =>
  /\d+\.\d+/.exec(execFileSync(program, ["--version"], { encoding: "utf8", stdio: "pipe" }))[0];

async function openInChromium(launch, url, onEnd) {
  const browser = await launch();
  browser.on("disconnected", () => onEnd("The browser ended."));
  const page = await browser.newPage({ proxy: { server: new URL(url).origin } });
  page.on("crash", () => onEnd("The page crashed."));
  page.goto(url, { waitUntil: "commit" }).catch((error) => onEnd(error.message));
  return { version: browser.version().split(".")[0], close: () => browser.close() };
}

function firefoxPreferences({ hostname, port }) {
  return {
    "network.proxy.type": 1,
    "network.proxy.http": hostname,
    "network.proxy.http_port": Number(port),
    "network.proxy.ssl": hostname,
    "network.proxy.ssl_port": Number(port),
    // These would go around the proxy.
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    // A first run's pages and dialogs would put ours in the background, where timers are slowed.
    "browser.aboutwelcome.enabled": false,
    "browser.preonboarding.enabled": false,
    "browser.shell.checkDefaultBrowser": false,
    "browser.startup.homepage_override.mstone": "ignore",
    "datareporting.policy.dataSubmissionEnabled": false,
    "dom.max_script_run_time": 0,
    "webgl.force-enabled": true,
    "webgl.sanitize-unmasked-renderer": false,
  };
}

function openInFirefox(url, onEnd) {
  const version = versionOf(findFirefox());
  const browser = runOnVirtualScreen((home) => {
    const lines = Object.entries(firefoxPreferences(new URL(url))).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
    );
    writeFileSync(join(home, "user.js"), lines.join(""));
    return [findFirefox(), "--no-remote", "--profile", home, url];
  }, onEnd);
  return { version, close: browser.close };
}

function openInWebKit(url, onEnd) {
  const program = findMiniBrowser();
  const browser = runOnVirtualScreen(() => [program, `--proxy=${new URL(url).origin}`, url], onEnd);
  return {
    version: webKitVersion(),
    close: browser.close,
    // WebKit tells every page "Apple GPU". Mesa names its threads after the renderer.
    findRenderer: () =>
      browser
        .threadNames(/^WebKit(Web|GPU)/)
        .find((name) => name.startsWith("llvmpipe"))
        ?.replace(/-\d+$/, ""),
  };
}

/** Its own `--version` needs a screen. */
function webKitVersion() {
  const query = ["--show", "--showformat=${Version}", "libwebkit2gtk-4.1-0"];
  return /\d+\.\d+/.exec(execFileSync("dpkg-query", query, { encoding: "utf8" }))[0];
}

const onSwiftShader = {
  name: "Chromium",
  renderer: /swiftshader/i,
  needs: [],
  open: (...page) => openInChromium(launchBrowser, ...page),
};
const onMesa = { backEnd: "WebGL2", renderer: /llvmpipe/ };

export const BROWSERS = {
  swiftShader: { ...onSwiftShader, backEnd: "WebGL2" },
  webGpu: { ...onSwiftShader, backEnd: "WebGPU" },
  mesa: { ...onMesa, name: "Chromium", needs: [MESA], open: (...page) => openInChromium(launchOnMesa, ...page) },
  firefox: {
    ...onMesa,
    name: "Firefox",
    needs: [MESA, SCREEN, { isThere: findFirefox, packages: ["firefox-esr"] }],
    open: openInFirefox,
  },
  webKit: {
    ...onMesa,
    name: "WebKitGTK",
    needs: [MESA, SCREEN, { isThere: findMiniBrowser, packages: ["libwebkit2gtk-4.1-0"] }],
    open: openInWebKit,
  },
};

export const missingPackages = (browsers) => [
  ...new Set(browsers.flatMap(({ needs }) => needs.flatMap(({ isThere, packages }) => (isThere() ? [] : packages)))),
];

export function installBrowsers(browsers) {
  const packages = missingPackages(browsers);
  if (packages.length > 0) installFromDebian(packages);
}
