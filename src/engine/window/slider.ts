import type { Accumulator, Span } from '../../plan/window';
import type { Value } from '../../values/types';
import type { PartitionView } from './partition-view';

/** Up to this size a frame is added up afresh from left to right, which rounds floats as engines do. */
const SMALL_FRAME = 64;

function addRows(accumulator: Accumulator, view: PartitionView, first: number, last: number): Accumulator {
  for (let position = first; position <= last; position++)
    if (view.passesFilter(position)) accumulator.add(view.arguments(position), position);
  return accumulator;
}

const BLOCK = 2048;

/** For each row of a span, that row and those after it. Only one block of them is kept, and where each block begins. */
class Suffixes {
  /** Both count back from the last row. */
  private readonly blockEnds: Accumulator[] = [];
  private block: Accumulator[] = [];
  private blockIndex = -1;

  constructor(
    private readonly create: () => Accumulator,
    private readonly view: PartitionView,
    readonly first: number,
    private readonly last: number,
  ) {
    for (let index = 0; index * BLOCK <= last - first; index++) this.blockEnds.push(this.fill(index));
  }

  from(position: number): Accumulator {
    const index = Math.floor((this.last - position) / BLOCK);
    if (index !== this.blockIndex) this.fill(index);
    return this.block[(this.last - position) % BLOCK];
  }

  private fill(index: number): Accumulator {
    const from = this.last - index * BLOCK;
    let later = this.blockEnds[index - 1];
    [this.block, this.blockIndex] = [[], index];
    for (let position = from; position >= this.first && position > from - BLOCK; position--) {
      const suffix = addRows(this.create(), this.view, position, position);
      if (position < this.last) suffix.merge?.(later);
      this.block.push((later = suffix));
    }
    return later;
  }
}

/**
 * Aggregates a span that moves forward, in constant time for each row and with no need to take a row out again:
 * the rows up to `middle` are kept as one accumulator for each possible start, and those after it as one more.
 */
class Slider {
  private suffixes?: Suffixes;
  private middle = 0;
  private end = 0;
  private tail: Accumulator;

  constructor(
    private readonly create: () => Accumulator,
    private readonly view: PartitionView,
  ) {
    this.tail = create();
  }

  over([first, last]: Span): Accumulator {
    if (first > last) return this.create();
    if (first > this.middle || first < (this.suffixes?.first ?? this.middle) || last + 1 < this.end)
      this.restart(first, last);
    addRows(this.tail, this.view, this.end, last);
    this.end = last + 1;
    if (first === this.middle || !this.suffixes) return this.tail;
    const whole = this.create();
    whole.merge?.(this.suffixes.from(first));
    whole.merge?.(this.tail);
    return whole;
  }

  private restart(first: number, last: number): void {
    this.tail = this.create();
    const afresh = !this.tail.merge || last - first < SMALL_FRAME;
    this.middle = this.end = afresh ? first : last + 1;
    this.suffixes = afresh ? undefined : new Suffixes(this.create, this.view, first, last);
  }
}

type Gatherer = (pieces: readonly Span[]) => Accumulator;

function merging(create: () => Accumulator, view: PartitionView): Gatherer {
  const sliders = [0, 1, 2].map(() => new Slider(create, view));
  return pieces => {
    if (pieces.length === 1) return sliders[0].over(pieces[0]);
    const whole = create();
    const afresh = !whole.merge || pieces[2][1] - pieces[0][0] < SMALL_FRAME;
    pieces.forEach((piece, index) =>
      afresh ? addRows(whole, view, ...piece) : whole.merge?.(sliders[index].over(piece)),
    );
    return whole;
  };
}

/** Visits the positions of `spans` that are not in `others`. The spans of each are in order, and some may be empty. */
function eachOutside(spans: readonly Span[], others: readonly Span[], visit: (position: number) => void): void {
  // This runs twice for each row, and destructuring would triple its time.
  for (const span of spans) {
    let position = span[0];
    for (const other of others) {
      if (other[0] > other[1]) continue;
      for (; position <= span[1] && position < other[0]; position++) visit(position);
      position = Math.max(position, other[1] + 1);
    }
    for (; position <= span[1]; position++) visit(position);
  }
}

/** Keeps one accumulator, and tells it which rows leave the frame and which enter. */
function exchanging(accumulator: Accumulator, view: PartitionView): Gatherer {
  let held: readonly Span[] = [];
  const leave = (row: number): unknown => view.passesFilter(row) && accumulator.remove?.(view.arguments(row), row);
  const enter = (row: number): unknown => addRows(accumulator, view, row, row);
  return pieces => {
    eachOutside(held, pieces, leave);
    eachOutside(pieces, held, enter);
    held = pieces;
    return accumulator;
  };
}

const sameRows = (a: Span, b: Span): boolean => (a[0] === b[0] && a[1] === b[1]) || (a[0] > a[1] && b[0] > b[1]);

/** For frames that all start at the first row and end ever later, as running totals do. */
function growing(accumulator: Accumulator, view: PartitionView): (position: number) => Value {
  const { bounds, start } = view;
  let end = 0;
  let value: Value | undefined;
  return position => {
    const last = bounds.last[start + position];
    if (value !== undefined && last < end) return value;
    value = addRows(accumulator, view, end, last).result();
    end = last + 1;
    return value;
  };
}

function onlyGrows({ bounds: { first, last }, start, size, call }: PartitionView): boolean {
  if (call.frame.exclusion !== 'no others') return false;
  for (let row = start; row < start + size; row++)
    if (first[row] || last[row] < (row > start ? last[row - 1] : -1)) return false;
  return true;
}

/** The aggregate of each position's frame. Positions must be asked in order. */
export function frameAggregator(create: () => Accumulator, view: PartitionView): (position: number) => Value {
  const empty = create();
  if (onlyGrows(view)) return growing(empty, view);
  const exchangeable = empty.remove ? empty : view.size > SMALL_FRAME && empty.sliding?.();
  const compute = exchangeable ? exchanging(exchangeable, view) : merging(create, view);
  let previous: readonly Span[] | undefined;
  let value: Value = null;
  return position => {
    const pieces = view.pieces(position);
    if (!previous?.every((span, index) => sameRows(span, pieces[index]))) value = compute(pieces).result();
    previous = pieces;
    return value;
  };
}
