import type { Host } from "../browser/kit/thingGlow.js";
import { sample } from "./sweep.js";

export const HOSTS: Host[] = ["linear", "dropIn", "linear graph", "dropIn graph"];

/** Each kind in one of the hosts, with the hosts in turn. A full sweep has each kind in every host. */
export function inHosts<Kind>(kinds: readonly Kind[], salt: string): [Kind, Host][] {
  const first = HOSTS.indexOf(sample(HOSTS, 1, salt)[0]);
  const turns = sample(HOSTS, 1, salt).length;
  return kinds.flatMap((kind, index) =>
    Array.from({ length: turns }, (_, turn): [Kind, Host] => [kind, HOSTS[(first + index + turn) % HOSTS.length]]),
  );
}
