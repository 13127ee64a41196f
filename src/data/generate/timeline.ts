import { onceEach } from '../../common/remember';
import type { Expression } from '../../sql/ast';
import { withParts } from '../../sql/walk';
import { isReference, type UsedColumn } from '../usage/model';
import { COMPARISON, partsUsed, columnsIn, hasCall, sourceOf } from '../usage/parts';
import { GRAINS, coarsest, grainOf, type Grain } from './grains';
import { holds, type Domain, type GeneratorContext } from './domain';
import { DAY, SECONDS_IN, grainOfPattern, later, writeMoment } from './moments';

/** How a row follows the one before it. `edge` is the longest step that still counts as near. */
export type RowStep = 'first' | 'near' | 'edge' | 'far' | 'tie';

/** The first partition has a long run, a gap and a short run. The second has a gap, a run and a tie. The others have no run. */
export function stepAt(block: number, position: number, size: number, isOnly: boolean): RowStep {
  if (!position) return 'first';
  if (isOnly && position === size - 2) return 'tie';
  if (block === 0 && position === size - (isOnly ? 5 : 2)) return 'far';
  if (block === 0) return position === 2 ? 'edge' : 'near';
  if (block === 1 && position === 1) return 'far';
  if (block === 1) return position === size - 1 ? 'tie' : 'near';
  return position % 2 ? 'far' : 'near';
}

const multiples = (from: number, to: number, unit: number): number[] =>
  Array.from({ length: to - from }, (_, index) => (from + index) * unit);
const DAY_GAPS = multiples(1, 400, DAY);
const CLOCK_GAPS = [...multiples(1, 60, 1), ...multiples(1, 180, 60), ...multiples(3, 96, 3600), ...DAY_GAPS.slice(3)];
const LONGEST_REACH = 3660 * DAY;
const NEIGHBOUR = /^(lag|lead)$/;

/** The longest gap between neighbours that a query takes for short, found by trying its own comparison on many gaps. */
function gapThreshold(
  column: UsedColumn,
  domain: Domain,
  grain: Grain,
  { roles, probe }: GeneratorContext,
): number | undefined {
  const gaps = grain === 'second' ? CLOCK_GAPS : DAY_GAPS;
  const field = domain.fieldOf(column);
  for (const node of partsUsed(roles.usage)) {
    if (
      node.kind !== 'call' ||
      !COMPARISON.test(node.name) ||
      !/[<>]=?$|between/.test(node.name) ||
      !hasCall(node, NEIGHBOUR)
    )
      continue;
    if (columnsIn(node).some(other => other !== column)) continue;
    const moved = (part: Expression, name?: string): Expression => {
      if (isReference(part))
        return name ? { kind: 'name', parts: [{ ...part.parts[0], name }], range: part.range } : part;
      if (part.kind === 'call' && NEIGHBOUR.test(part.name))
        return moved(part.args[0], part.name === 'lag' ? 'before' : 'after');
      return withParts(part, inner => moved(inner, name));
    };
    const base = 20_000 * DAY + 9 * 3600;
    const rows = gaps.map(gap =>
      [base, base - gap, base + gap].map(moment => writeMoment(moment, domain.kind.pattern)),
    );
    const answers = probe(moved(node), [field, { ...field, name: 'before' }, { ...field, name: 'after' }], rows)?.map(
      holds,
    );
    const flip = answers?.findIndex(answer => answer !== answers[0]) ?? -1;
    if (flip > 0) return gaps[flip - 1];
  }
  return undefined;
}

function constantText(node: Expression): string {
  if (node.kind === 'number') return node.digits;
  return node.kind === 'string' ? node.value : '';
}

/** How far a RANGE frame over the column reaches. */
function frameReach(column: UsedColumn, grain: Grain, { roles }: GeneratorContext): number | undefined {
  for (const { over } of roles.usage.windows) {
    const [key] = over?.orderBy ?? [];
    const offset = over?.frame?.unit === 'range' ? (over.frame.start.offset ?? over.frame.end.offset) : undefined;
    if (!offset || !key || !columnsIn(key.expression).includes(column)) continue;
    if (offset.kind === 'number') {
      const countsDays = grain !== 'second' && (!!sourceOf(key.expression) || Number(offset.digits) < 60);
      const reach = Number(offset.digits) * (countsDays ? DAY : 1);
      // So long a frame counts in a finer unit, and rows that far apart would leave the calendar.
      return reach > LONGEST_REACH ? undefined : reach;
    }
    const [{ amount, unit = '' }] = offset.kind === 'interval' ? offset.parts : [{ amount: offset }];
    const [, count, word] = /(\d+) *(sec|min|hour|day|week|month)/i.exec(`${constantText(amount)} ${unit}`) ?? [];
    const seconds = { sec: 1, min: 60, hour: 3600, day: DAY, week: 7 * DAY, month: 31 * DAY }[word?.toLowerCase()];
    if (seconds) return Number(count) * seconds;
  }
  return undefined;
}

/** Every try would find them again. */
const thresholdsOf = onceEach<UsedColumn, Map<string, number | undefined>>(() => new Map());

const finest = (grains: readonly (Grain | undefined)[]): Grain | undefined =>
  GRAINS.find(grain => grains.includes(grain));

/** How time passes from row to row in one table. */
export class Timeline {
  /** The period that windows are partitioned by, if they are. */
  readonly period?: Grain;
  /** Whether every window is. */
  readonly partitionsAll: boolean;
  readonly grain: Grain;
  private readonly own: Grain;
  private readonly threshold?: number;

  constructor(column: UsedColumn, times: ReadonlyMap<UsedColumn, Domain>, domain: Domain, context: GeneratorContext) {
    const { partitions, orderKeys, usage } = context.roles;
    const grainsIn = (keys: readonly Expression[]): (Grain | undefined)[] =>
      keys.flatMap(key =>
        columnsIn(key).flatMap(each => {
          const pattern = times.get(each)?.kind.pattern;
          return pattern ? [coarsest([grainOf(key), grainOfPattern(pattern)])] : [];
        }),
      );
    this.own = grainOfPattern(domain.kind.pattern);
    this.period = finest(grainsIn(partitions.flat()));
    this.partitionsAll = !!this.period && partitions.every(keys => grainsIn(keys).length);
    const isFiner = (grain?: Grain): boolean =>
      !this.period || GRAINS.indexOf(grain ?? 'year') < GRAINS.indexOf(this.period);
    const asked = finest(grainsIn(usage.groupKeys).filter(isFiner)) ?? finest(grainsIn(orderKeys).filter(isFiner));
    const countsDays = partsUsed(usage).some(
      node =>
        node.kind === 'call' &&
        /^date_?(diff|sub|add)$/.test(node.name) &&
        node.args.length === 2 &&
        columnsIn(node).includes(column),
    );
    const spansDays = countsDays || (this.period && this.period !== 'second' && SECONDS_IN[this.period] > DAY);
    this.grain = coarsest([asked, this.own, spansDays ? 'day' : undefined]) ?? this.own;
    if (SECONDS_IN[this.grain] > DAY) return;
    const [known, key] = [thresholdsOf(column), JSON.stringify([this.grain, domain.kind.pattern, domain.kind.type])];
    if (!known.has(key))
      known.set(key, gapThreshold(column, domain, this.grain, context) ?? frameReach(column, this.grain, context));
    this.threshold = known.get(key);
  }

  /** Where a block of rows begins. `period` counts the periods that it is partitioned into. */
  begin(start: number, block: number, period: number): number {
    if (this.period && this.partitionsAll) return later(start, period, this.period);
    return this.grain === 'second' ? start + block * 300 : later(start, block % 2, this.grain);
  }

  next(moment: number, step: RowStep, position: number): number {
    const { grain, period, threshold } = this;
    if (step === 'first' || (period === grain && this.partitionsAll)) return moment;
    if (step === 'tie')
      return moment + (grain === this.own ? 0 : SECONDS_IN[this.own] * (this.own === 'second' ? 600 : 2));
    if (step === 'far' && period && !this.partitionsAll) return later(moment, 1, period);
    if (threshold) {
      const clockUnit = threshold >= 300 ? 60 : 1;
      const unit = grain === 'second' ? clockUnit : DAY;
      const share = { near: position % 2 ? 1 / 6 : 1 / 3, edge: 1, far: 1.5 }[step];
      return (
        moment + Math.max(step === 'far' ? threshold / unit + 2 : 1, Math.round((threshold * share) / unit)) * unit
      );
    }
    if (grain === 'second') return moment + 60 * (step === 'far' ? 95 : 5 + 5 * (position % 3));
    const farCount = grain === 'day' ? 3 : 2;
    return (
      later(moment, step === 'far' ? farCount : 1, grain) +
      (this.own === 'second' && grain !== 'hour' ? 420 * (position % 4) : 0)
    );
  }
}
