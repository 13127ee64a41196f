import { invalid } from '../../common/errors';
import { t } from '../../common/l10n';
import type { Dialect } from '../../facts/dialect';
import { literal } from '../../plan/expr';
import type { Call, WindowSpec } from '../../sql/ast';
import { BINARY, DOUBLE, JSON_TEXT, STRING } from '../../values/types';
import { standard } from '../standard';
import { ownCast } from './casts';
import { unroundedDecimals } from './decimals';
import { FULLY_KNOWN, TRINO_FUNCTIONS } from './functions';
import { trinoCasts, trinoShell } from './printing';
import { TRINO_SIGNS } from './signs';
import { trinoSyntax } from './syntax';
import { DAY_TIME, MILLIS, ZONED_MILLIS, UINT256, INT256, typeLabel } from './types';

function checkCall({ name }: Call, { orderBy, frame, range }: WindowSpec): void {
  for (const { offset } of frame && frame.unit !== 'range' ? [frame.start, frame.end] : []) {
    if (offset?.kind === 'string' || (offset?.kind === 'number' && /[.e]/i.test(offset.digits)))
      throw invalid(t('This offset must be {0} that is 0 or more.', t('a whole number')), offset.range);
  }
  const { label } = trinoSyntax;
  if (frame?.unit === 'groups' && !orderBy.length && (frame.start.offset ?? frame.end.offset))
    throw invalid(t('{0} needs ORDER BY for this {1} frame. Add it.', label, 'GROUPS'), frame.range);
  if (name !== 'lag' && name !== 'lead') return;
  if (!orderBy.length)
    throw invalid(t('{0} needs ORDER BY in the window of {1}. Add it inside OVER (...).', label, name), range);
  if (frame) throw invalid(t('{0} looks at no frame, and {1} rejects one. Remove it.', name, label), frame.range);
}

export const trino: Dialect = {
  ...standard,
  ...trinoSyntax,
  name: 'trino',
  signs: TRINO_SIGNS,
  otherNames: ['athena', 'presto'],
  functions: TRINO_FUNCTIONS,
  fullyKnownFunctions: FULLY_KNOWN,
  allAggregateFormsAreKnown: false,
  nullsSort: 'last',
  nanIsLowWithNullsFirst: true,
  strictLikeEscapes: true,
  // A string literal is a varchar like any other, and never becomes a date or a number unasked.
  typing: { ...standard.typing, constant: literal },
  types: {
    timestamp: MILLIS,
    'timestamp without time zone': MILLIS,
    'timestamp with time zone': ZONED_MILLIS,
    time: { kind: 'time', digits: 3 },
    varbinary: BINARY,
    binary: BINARY,
    json: JSON_TEXT,
    uuid: STRING,
    uint256: UINT256,
    int256: INT256,
  },
  typeLabels: { int: 'integer', float: 'real', string: 'varchar', binary: 'varbinary', null: 'unknown' },
  ownTypeLabel: typeLabel,
  numbers: {
    ...standard.numbers,
    outsideDomain: 'nan',
    float32SurvivesBeside: ['integer', 'decimal'],
    decimals: unroundedDecimals,
    sumType: input => (input.kind === 'integer' && input.bits > 64 ? input : standard.numbers.sumType(input)),
    averageType: input => (input.kind === 'decimal' ? input : DOUBLE),
  },
  casts: {
    ...standard.casts,
    own: ownCast,
    quotesTextAsJson: true,
    truncatesText: true,
    storesPadding: true,
    // Rows typed by hand may give a date as a plain string.
    assignsStrings: true,
    dateText: { ...standard.casts.dateText, clock: /^\d\d?:\d\d?(?!.*[ap]m$)/i },
  },
  time: { ...standard.time, intervalFields: true, dateDifference: DAY_TIME, timestamp: MILLIS },
  windows: {
    ...standard.windows,
    offsetsMayVaryByRow: true,
    bucketsMayVaryByRow: true,
    groupsNeedOrder: false,
    fractionalOffsets: true,
    offsetsOverflow: true,
    checkCall,
  },
  names: {
    ...standard.names,
    aliasesIn: ['orderExpression'],
    aliasesWinInOrder: true,
    computesAfterUnion: true,
    valuesColumn: index => `_col${index}`,
  },
  tables: { ...standard.tables, hasAutomaticNumbers: false },
  shell: trinoShell,
  castPrinting: trinoCasts,
  configure: name => (/^(session )?legacy_/.test(name) ? 'unsupported' : undefined),
};
