import { t } from '../../common/l10n';
import { textAt } from '../../common/range';
import { phrase, styled } from '../../common/rich-text';
import { isoMoment, type DateOrder } from '../../data/columns/dates';
import type { Dialect } from '../../facts/dialect';
import { inUsersCase } from '../../trace/describe';
import type { Value } from '../../values/types';
import type { Fix, Proof } from '../finding';
import type { RerunnableQuery } from '../rerunnable-query';
import { valueText, type RerunnableWindow } from '../rerunnable-window';
import type { Rule } from '../rule';
import { partitionsOf } from '../uses';

const NUMBER = /^-?\d{1,15}(\.\d{1,3})?$/;

/** Each way in which all the texts can be read, as numbers that sort as the values do. */
function readingsOf(texts: readonly Value[]): number[][] {
  const asDate = (order: DateOrder) => (text: string) => Date.parse(`${isoMoment(text, order)?.replace(' ', 'T')}`);
  const readers = [
    (text: string): number => (NUMBER.test(text) ? Number(text) : NaN),
    asDate('dayFirst'),
    asDate('monthFirst'),
  ];
  const fits = (read: (text: string) => number): boolean =>
    texts.every(text => text === null || (typeof text === 'string' && !Number.isNaN(read(text))));
  return readers.filter(fits).map(read => texts.map(text => (text === null ? NaN : read(text as string))));
}

function castFix({ call: { origin } }: RerunnableWindow, { numbers }: Dialect): Fix {
  const { range } = origin.spec.orderBy[0].expression;
  const type = numbers.decimals.unsized.scale === 0 ? 'decimal(18, 3)' : 'numeric';
  const text = `${inUsersCase('cast', origin)}(${textAt(origin.source, range)} ${inUsersCase(`as ${type}`, origin)})`;
  return { title: t('Sort as numbers'), edits: [{ range, text }] };
}

function prove(window: RerunnableWindow, { env }: RerunnableQuery): Proof[] {
  const [key] = window.plan.orderBy;
  if (!key || !/^(string|dynamic)$/.test(key.expr.type.kind)) return [];
  const [texts] = window.trace.run.table.rows.readColumns([key.expr]);
  const starts = new Set(partitionsOf(window).map(([from]) => from));
  const rows = readingsOf(texts).map(values =>
    values.findIndex((value, row) => !starts.has(row) && (value - values[row - 1]) * (key.descending ? -1 : 1) < 0),
  );
  // Dates that may be read in two ways must be out of order in both.
  if (!rows.length || rows.includes(-1)) return [];
  const [row] = rows;
  const { origin } = window.call;
  const name = styled('order', key.expr.name);
  const [before, own] = [texts[row - 1], texts[row]] as string[];
  return [
    {
      subject: origin.call.range,
      range: origin.spec.orderBy[0].range,
      message: phrase(
        '{0} has {1}, and comes after {2}, because {3} is sorted as text.',
        window.name(row),
        valueText(own),
        valueText(before),
        name,
      ),
      risk: phrase('The order would be wrong, if {0} holds numbers or dates as text.', name),
      isLikely: false,
      fixes: NUMBER.test(own) ? [castFix(window, env.dialect)] : [],
      evidence: { stage: window.stage, row },
    },
  ];
}

export const numbersAsText: Rule = {
  name: 'numbers-as-text',
  severity: 'info',
  inRows: query => query.windows.flatMap(window => prove(window, query)),
};
