/** A number from 0 up to 1 that depends on its arguments alone, so that one column's values outlast edits to the others. */
export function chance(...seeds: readonly (string | number)[]): number {
  let hash = 2166136261;
  const text = seeds.join('/');
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 16777619);
    hash ^= hash >>> 13;
  }
  return (Math.imul(hash ^ (hash >>> 16), 2246822507) >>> 0) / 2 ** 32;
}

export const shuffled = <T>(items: readonly T[], ...seeds: readonly (string | number)[]): T[] =>
  items
    .map((item, index) => ({ item, place: chance(index, ...seeds) }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);
