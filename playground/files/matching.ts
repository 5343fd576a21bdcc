// Which of a visitor's files is the one that a model names. Where that is in doubt, none is.
import { pathOf } from "./paths.js";

type Path = readonly string[];

/** More than any number of folders in common. */
const IN_ITS_PLACE = 1e6;

export interface Matches {
  readonly found: ReadonlyMap<string, File>;
  /** The URIs for which there is a file that may or may not be the one. */
  readonly doubtful: ReadonlySet<string>;
}

/** Exporters often leave a name unescaped, so a "%" may stand for itself. */
function unescaped(uri: string): string {
  return uri.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** With "." and ".." worked out, and accents in one form: macOS stores them apart from their letters. */
function split(text: string): Path {
  const path: string[] = [];
  for (const name of text.normalize().split(/[\\/]/)) {
    if (name === ".." && path.length > 0 && path.at(-1) !== "..") path.pop();
    else if (name && name !== ".") path.push(name);
  }
  return path;
}

/** An address or an absolute path means nothing on this device, so only its name is shown. */
export function shownPath(uri: string): string {
  const path = split(unescaped(uri));
  return (/^([a-z]+:|[\\/])/i.test(uri) ? path.slice(-1) : path).join("/");
}

const endsWith = (path: Path, end: Path): boolean =>
  end.length > 0 && end.every((name, i) => name.toLowerCase() === path[path.length - end.length + i]?.toLowerCase());
const isSame = (a: Path, b: Path): boolean => a.length === b.length && endsWith(a, b);

/** How sure it is that `path` is the one `named`, or 0. `home` is the model's folder, if they came together. */
function likeness(path: Path, named: Path, home: Path | undefined): number {
  if (path.at(-1)?.toLowerCase() !== named.at(-1)?.toLowerCase()) return 0;
  const tail = named.filter((name) => name !== "..");
  const shared = (of: Path, end: Path): number =>
    endsWith(of, end) ? end.length + (end.join() === of.slice(-end.length).join() ? 0.5 : 0) : 0;
  if (!home) return shared(tail, path) || shared(path, tail);
  const place = split([...home, ...named].join("/"));
  if (isSame(path, place)) return IN_ITS_PLACE + shared(place, path);
  return shared(tail, isSame(path.slice(0, home.length), home) ? path.slice(home.length) : path);
}

/** Those with the highest score, if it is over 0. */
function best<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item[] {
  const scores = items.map(scoreOf);
  const highest = Math.max(...scores);
  return items.filter((_, i) => highest > 0 && scores[i] === highest);
}

/** Give `model` if it came with the files, so that their places count from it. */
export function matchFiles(uris: readonly string[], files: readonly File[], model?: File): Matches {
  const home = model && split(pathOf(model)).slice(0, -1);
  // Two URIs may spell one path.
  const wanted = new Map<string, { uris: string[]; spellings: Path[]; claims: [File, number][] }>();
  for (const uri of uris) {
    const spellings = [split(unescaped(uri)), split(uri)];
    const key = spellings[0].join("/");
    const twin = wanted.get(key);
    wanted.set(key, {
      uris: [...(twin?.uris ?? []), uri],
      spellings: [...(twin?.spellings ?? []), ...spellings],
      claims: [],
    });
  }

  const [found, doubtful] = [new Map<string, File>(), new Set<string>()];
  for (const file of files) {
    const path = split(pathOf(file));
    // A name that fits only unescaped is the lesser claim.
    const scoreOf = ({ spellings }: { spellings: Path[] }): number =>
      Math.max(...spellings.map((named, i) => likeness(path, named, home) - (i % 2) / 4));
    const fitting = best([...wanted.values()], scoreOf);
    if (fitting.length === 1) fitting[0].claims.push([file, scoreOf(fitting[0])]);
    else for (const uri of fitting.flatMap(({ uris }) => uris)) doubtful.add(uri);
  }
  for (const { uris, claims } of wanted.values()) {
    const winners = best(claims, ([, score]) => score);
    for (const uri of uris) {
      if (winners.length === 1) found.set(uri, winners[0][0]);
      else if (winners.length > 1) doubtful.add(uri);
    }
  }
  return { found, doubtful };
}
