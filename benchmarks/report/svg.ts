export const WIDTH = 840;
export const MARGIN = 16;
export const COLOURS = { ours: "#e8710a", fast: "#f6b26b", peer: "#9aa5b1", grid: "#e4e7eb", ink: "#1f2933" };
/** Where the title ends. */
export const TOP = 40;

const LINE_HEIGHT = 18;

const escape = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

export const text = (x: number, y: number, content: string, attributes = ""): string =>
  `<text x="${x}" y="${y}" ${attributes}>${escape(content)}</text>`;

/** A titled picture of `parts`, which end at `bottom`, with a line for each note below them. */
export function svgOf(title: string, parts: readonly string[], bottom: number, notes: readonly string[]): string {
  const height = bottom + LINE_HEIGHT * notes.length + MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`,
    `font-family="sans-serif" font-size="13" fill="${COLOURS.ink}" role="img" aria-label="${title}">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(MARGIN, 28, title, 'font-size="16" font-weight="bold"'),
    ...parts,
    ...notes.map((note, line) => text(MARGIN, bottom + LINE_HEIGHT * (line + 1), note, 'font-size="12"')),
    "</svg>\n",
  ].join("\n");
}
