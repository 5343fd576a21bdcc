/** The scenes in which `dropIn` and the glow layer class are measured beside `GlowLayer`. */
export const CROWDS = {
  few: { name: "60 meshes", columns: 10, rows: 6, emitters: 7, emission: 1, msaa: true },
  fewHdr: { name: "60 meshes, emission of 6", columns: 10, rows: 6, emitters: 7, emission: 6, msaa: true },
  many: { name: "2,000 meshes", columns: 50, rows: 40, emitters: 40, emission: 1, msaa: true },
  manyHdr: { name: "2,000 meshes, emission of 6", columns: 50, rows: 40, emitters: 40, emission: 6, msaa: true },
  plain: { name: "3,000 meshes, no MSAA", columns: 75, rows: 40, emitters: 30, emission: 1, msaa: false },
} as const;

export type CrowdKind = keyof typeof CROWDS;
export type Crowd = (typeof CROWDS)[CrowdKind];

export const CROWD_KINDS = Object.keys(CROWDS) as CrowdKind[];
