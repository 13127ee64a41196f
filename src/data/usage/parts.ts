import { onceEach } from '../../common/remember';
import type { Expression } from '../../sql/ast';
import { partsOf } from '../../sql/walk';
import { isReference, type Reference, type Usage, type UsedColumn } from './model';

/** The expressions and all their parts, each once. With `values`, not those that only say which rows a window reads. */
export function allParts(roots: readonly Expression[], only?: 'values'): Expression[] {
  const found = new Set(roots);
  for (const node of found) {
    for (const part of partsOf(only && node.kind === 'call' ? { ...node, over: undefined } : node)) found.add(part);
  }
  return [...found];
}

/** Every try at generating asks the same of the same expressions. */
const valuesIn = onceEach((root: Expression): readonly Expression[] => allParts([root], 'values'));
export const partsUsed = onceEach((usage: Usage): readonly Expression[] => allParts(usage.expressions));

export const referencesIn = (...roots: Expression[]): Reference[] =>
  (roots.length === 1 ? valuesIn(roots[0]) : allParts(roots, 'values')).filter(isReference);

export const columnsIn = (...roots: Expression[]): UsedColumn[] => [
  ...new Set(referencesIn(...roots).map(({ column }) => column)),
];

export const hasCall = (root: Expression, name: RegExp): boolean =>
  valuesIn(root).some(part => part.kind === 'call' && name.test(part.name));

export const hasWindow = (root: Expression): boolean => valuesIn(root).some(part => part.kind === 'call' && part.over);

export const COMPARISON = /^(=|<>|<=?|>=?|<=>|in|between)$/;

const AGGREGATE =
  /^(count\w*|sum|avg|mean|min|max|median|std\w*|var\w*|percentile\w*|approx_\w+|collect_\w+|\w+_agg|group_concat|\w+ keep)$/;

/** Whether it is computed from one row alone. */
export const isRowLevel = (root: Expression): boolean =>
  valuesIn(root).every(
    part => part.kind !== 'subquery' && !(part.kind === 'call' && (part.over ?? AGGREGATE.test(part.name))),
  );

const PASSES_VALUE =
  /^(lag|lead|first(_value)?|last(_value)?|nth_value|(min|max)( keep)?|any_value|coalesce|nvl|ifnull|isnull|nullif|greatest|least)$/;

/** The column whose values an expression passes on unchanged, as lag and max do. */
export function sourceOf(node: Expression): UsedColumn | undefined {
  if (isReference(node)) return node.column;
  if (node.kind !== 'call' || !node.args.length) return undefined;
  // As in `max(CASE WHEN item = 7 THEN reading END)`, which turns rows into columns.
  const isPicked = /^(case|iff?|iif)$/.test(node.name) && node.args.slice(2).every(({ kind }) => kind === 'null');
  if (isPicked && node.args.length > 1) return sourceOf(node.args[1]);
  return PASSES_VALUE.test(node.name) ? sourceOf(node.args[0]) : undefined;
}
