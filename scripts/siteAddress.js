// The site's public address is `homepage` in package.json. The snippets and the panels' Copy link follow it.
import { readFileSync } from "node:fs";

const readManifest = () => JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** The address of the site's folder, with a slash at its end, or undefined while none is set. */
export function siteAddress({ homepage } = readManifest()) {
  if (!homepage) return undefined;
  if (!/^https?:\/\//i.test(homepage) || !URL.canParse(homepage)) {
    throw new Error(`"homepage" in package.json is "${homepage}". It must be an address that starts with https://.`);
  }
  const { origin, pathname } = new URL(homepage);
  return origin + pathname.replace(/\/(index\.html)?$/, "") + "/";
}

export function siteAddressModule(address = siteAddress()) {
  return `export const SITE_ADDRESS: string | undefined = ${JSON.stringify(address)};\n`;
}
