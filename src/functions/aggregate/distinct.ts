import type { Environment } from '../../facts/dialect';
import type { Accumulator } from '../../plan/window';
import { identity } from '../../values/order';
import { structOf, type SqlType, type Value } from '../../values/types';
import { Occurrences } from './occurrences';

function rowIdentity(types: readonly SqlType[], { dialect }: Environment): (args: readonly Value[]) => unknown {
  if (types.length > 1) return identity(structOf(types.map(type => ({ name: '', type }))), dialect);
  const identify = identity(types[0], dialect);
  return ([value]) => identify(value);
}

type Identify = ReturnType<typeof rowIdentity>;

/** Each node of the tree has this many under it. */
const FAN = 8;

/**
 * Gathers the first row of each combination, in a tree over the partition's positions. One row's change costs a path of
 * merges, and needs no inverse.
 */
class SlidingDistinct implements Accumulator {
  private readonly occurrences: Occurrences<readonly Value[]>;
  private readonly firsts: (readonly Value[] | undefined)[] = [];
  /** All the rows under each node, level by level: null for none, and undefined from a change until it is asked for. */
  private readonly levels: (Accumulator | null | undefined)[][] = [[]];

  constructor(
    private readonly create: () => Accumulator,
    identify: Identify,
  ) {
    this.occurrences = new Occurrences(identify);
  }

  add(args: readonly Value[], position?: number): void {
    this.occurrences.add(args, position);
  }

  remove(args: readonly Value[], position: number): void {
    this.occurrences.remove(args, position);
  }

  result(): Value {
    this.occurrences.takeChanges((before, now) => {
      if (before?.row === now?.row) return;
      if (before) this.put(before.row, undefined);
      if (now) this.put(now.row, now.item);
    });
    return (this.gather(this.levels.length - 1, 0) ?? this.create()).result();
  }

  private put(position: number, args: readonly Value[] | undefined): void {
    const { firsts, levels } = this;
    while (firsts.length < position) firsts.push(undefined);
    firsts[position] = args;
    while (position >= FAN ** levels.length) levels.push([undefined]);
    for (let level = 0, index = position; level < levels.length; level++)
      levels[level][(index = Math.floor(index / FAN))] = undefined;
  }

  private gather(level: number, index: number): Accumulator | null {
    const nodes = this.levels[level];
    if (index >= nodes.length) return null;
    if (nodes[index] !== undefined) return nodes[index];
    let whole: Accumulator | null = null;
    for (let under = index * FAN; under < (index + 1) * FAN; under++) {
      const part = level ? this.gather(level - 1, under) : null;
      const args = level ? undefined : this.firsts[under];
      if (part) (whole ??= this.create()).merge?.(part);
      if (args) (whole ??= this.create()).add(args);
    }
    return (nodes[index] = whole);
  }
}

/** Passes each combination of arguments to the accumulator once. */
export function withoutRepeats(
  create: () => Accumulator,
  types: readonly SqlType[],
  env: Environment,
): () => Accumulator {
  const identify = rowIdentity(types, env);
  const sliding = (): Accumulator => new SlidingDistinct(create, identify);
  return () => {
    const [inner, seen] = [create(), new Map<unknown, { count: number; readonly position: number }>()];
    const remove = (args: readonly Value[]): void => {
      const key = identify(args);
      const known = seen.get(key);
      if (!known || --known.count) return;
      seen.delete(key);
      inner.remove?.(args, known.position);
    };
    return {
      add(args, position = seen.size) {
        const key = identify(args);
        const known = seen.get(key);
        if (known) return void known.count++;
        seen.set(key, { count: 1, position });
        inner.add(args, position);
      },
      remove: inner.remove && remove,
      sliding: inner.merge && sliding,
      result: () => inner.result(),
    };
  };
}
