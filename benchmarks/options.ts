export interface Size {
  readonly width: number;
  readonly height: number;
}

export const SECTIONS = [
  "compare",
  "webgpu",
  "looks",
  "scaling",
  "variants",
  "profile",
  "javascript",
  "steadiness",
  "emitters",
  "growth",
  "lenses",
  "edges",
  "game",
] as const;
export const PEERS = ["babylon", "three", "pmndrs", "playcanvas"] as const;
const CLOCKS = ["auto", "wall", "gpu"] as const;

export type Section = (typeof SECTIONS)[number];
export type Peer = (typeof PEERS)[number];
/** "fast" is our bloom with that `quality`. */
export type Contender = "ours" | "fast" | Peer;

const NAMED_SIZES: Record<string, Size> = {
  "720p": { width: 1280, height: 720 },
  "1080p": { width: 1920, height: 1080 },
  "4K": { width: 3840, height: 2160 },
};
const SIDE_RANGE = [64, 8192];

export interface Options {
  readonly sections: readonly Section[];
  readonly peers: readonly Peer[];
  readonly sizes: readonly Size[];
  /** Null leaves it to each section. */
  readonly rounds: number | null;
  readonly clock: (typeof CLOCKS)[number];
}

/** The options as they are typed. */
export type Fields = Partial<Record<keyof Options, string>>;

/** The same names serve as command-line flags and as fields of the page. */
export const OPTION_HELP: Record<keyof Options, string> = {
  sections: `Some of ${SECTIONS.join(",")}`,
  peers: `Some of ${PEERS.join(",")}, or none`,
  sizes: `Some of ${Object.keys(NAMED_SIZES).join(",")}, or WIDTHxHEIGHT`,
  rounds: "Rounds for every timing, instead of each section's own number",
  clock: "wall, gpu (timer queries), or auto: gpu where a real GPU has them",
};

export function sizeName({ width, height }: Size): string {
  return (
    Object.keys(NAMED_SIZES).find((name) => NAMED_SIZES[name].width === width && NAMED_SIZES[name].height === height) ??
    `${width}x${height}`
  );
}

/** The size of the sections that use only one. */
export function mainSize({ sizes }: Options): Size {
  return sizes.find((size) => sizeName(size) === "1080p") ?? sizes[0];
}

export function oneOf<Name extends string>(option: string, value: string, allowed: readonly Name[]): Name {
  const name = allowed.find((candidate) => candidate === value);
  if (!name) throw new Error(`${option}: "${value}" is not one of ${allowed.join(", ")}.`);
  return name;
}

function parseSize(text: string): Size {
  const named = Object.entries(NAMED_SIZES).find(([name]) => name.toLowerCase() === text.toLowerCase());
  if (named) return named[1];
  const [least, most] = SIDE_RANGE;
  const [width, height] = /^(\d+)x(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (Math.min(width, height) < least || Math.max(width, height) > most) {
    throw new Error(
      `sizes: "${text}" is not one of ${Object.keys(NAMED_SIZES).join(", ")}, or WIDTHxHEIGHT with sides from ${least} to ${most}.`,
    );
  }
  return { width, height };
}

function parseRounds(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`rounds: "${text}" is not a whole number from 1 up.`);
  return Number(text);
}

export const list = (text: string): string[] => [...new Set(text.split(",").map((item) => item.trim()))];

/** A missing or empty text asks for the default, which is everything. */
export function parseOptions({ sections, peers, sizes, rounds, clock }: Fields): Options {
  return {
    sections: sections ? list(sections).map((name) => oneOf("sections", name, SECTIONS)) : SECTIONS,
    peers: peers === "none" ? [] : peers ? list(peers).map((name) => oneOf("peers", name, PEERS)) : PEERS,
    sizes: sizes ? list(sizes).map(parseSize) : Object.values(NAMED_SIZES),
    rounds: rounds ? parseRounds(rounds) : null,
    clock: oneOf("clock", clock || "auto", CLOCKS),
  };
}
