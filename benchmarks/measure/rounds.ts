function rotated<Item>(items: readonly Item[], steps: number): Item[] {
  return items.map((_, index) => items[(index + steps) % items.length]);
}

/**
 * Samples every item once a round. The items of a group, which will be subtracted from each other, stay together.
 * Groups and items take turns to go first, so that none always follows the same neighbour.
 */
export async function interleave<Item>(
  groups: readonly (readonly Item[])[],
  rounds: number,
  sample: (item: Item, round: number) => Promise<number>,
): Promise<(item: Item) => number[]> {
  const samples = new Map(groups.flat().map((item) => [item, [] as number[]]));
  const samplesOf = (item: Item): number[] => samples.get(item) ?? [];
  for (let round = 0; round < rounds; round++) {
    for (const group of rotated(groups, round)) {
      for (const item of rotated(group, round)) samplesOf(item).push(await sample(item, round));
    }
  }
  return samplesOf;
}
