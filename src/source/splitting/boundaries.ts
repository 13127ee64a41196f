import { RESERVED, words } from '../../sql/parser';
import type { Lines } from './lines';

/** Openings that prose, and the middle of a statement, hardly ever have. */
const SURE_OPENING = new RegExp(
  `^(${[
    'select',
    'with (recursive )?\\S+ (as|\\()',
    'insert (into|overwrite|or|ignore)',
    '(create|drop|alter) (\\S+ ){0,4}?(table|view|function|macro|proc|procedure|index|database|schema|session)',
    '(merge|replace) into',
    'delete from',
    'update (\\S+ ){1,5}set',
    'truncate table',
    'load data',
    'set (@|(\\S+ ){1,7}=)',
    'use \\S+ ;',
    'declare',
  ].join('|')}) `,
);
const CONTINUING_WORDS = words('as union all distinct except minus intersect , (');
/** Statements of a line or two, which hold no query but in parentheses or after FOR. */
const SHORT = words('set use drop declare print exec execute add truncate show describe desc commit');
/** What ends the statement before it where semicolons may be left out, as in T-SQL. */
const LOOSE_OPENINGS = words(`
  declare print exec execute if else while begin end return truncate create alter drop commit rollback open close
  deallocate raiserror throw insert update delete merge`);
/** The border or a row of a printed table, or Markdown. */
const DRAWING = /^(\+[-=]{3,}[-=+]*\s*$|\|[^|].*\|\s*$|#+\s|```|={3,}|[┌╭])/;
const GOES_ON = words(', ) left right full lateral window distribute sort cluster offset fetch');
/** It starts with a word that is not ASCII, or has such words with their own punctuation. */
const HEADING = /^(\d+(\.\d+)*[.)、）]?\s*)?\P{ASCII}|^((?!--|\/\*)[^'"`#])*[，：；。、](?=\p{L})\P{ASCII}/u;

export const opensForSure = (lines: Lines, index: number): boolean => SURE_OPENING.test(lines.phrase(index, 10));

function mayEndBefore(lines: Lines, index: number): boolean {
  const { kind, key } = lines.tokens[index - 1];
  if (kind === 'symbol') return /^[)\]*]$/.test(key);
  return !CONTINUING_WORDS.has(key) && key !== 'for' && (key === 'on' || !RESERVED.has(key));
}

/** T-SQL's GO and Oracle's slash, each alone on its line. */
export function endsBatch(lines: Lines, index: number): boolean {
  const key = lines.key(index);
  if ((key !== 'go' && key !== '/') || !lines.startsLine(index)) return false;
  if (!/^(go( +\d+)?|\/)[\s;]*(--.*)?$/i.test(lines.restOfLine(index))) return false;
  if (!index || lines.key(index - 1) === ';') return true;
  const isLast = index + 1 === lines.tokens.length;
  return mayEndBefore(lines, index) && (key === 'go' || isLast || opensForSure(lines, index + 1));
}

/** What has been seen of a statement, outside parentheses. */
interface Seen {
  readonly opening: string;
  /** Whether it has come to its rows: a SELECT, VALUES, DELETE, or the SET of an UPDATE. */
  hasBody: boolean;
  hasFrom: boolean;
  /** Whether FROM came before any SELECT, as it does where one statement has several INSERTs. */
  fromLeads: boolean;
  hasCtes: boolean;
  openCases: number;
}

/** A line that only looks like prose, such as a comment after #, must not cut the rest of a query off. */
function startsProse(lines: Lines, first: number, { opening, hasBody, hasFrom, hasCtes }: Seen): boolean {
  if (!hasBody && (hasCtes || opening === 'insert')) return false;
  const line = lines.restOfLine(first);
  const isHeading = hasFrom && lines.followsBlankLine(first) && HEADING.test(line);
  if (!(isHeading || DRAWING.test(line)) || !mayEndBefore(lines, first)) return false;
  for (let index = first + 1; index < lines.tokens.length; index++) {
    const key = lines.key(index);
    if (!lines.startsLine(index)) continue;
    if (opensForSure(lines, index)) break;
    if (RESERVED.has(key) || GOES_ON.has(key)) return false;
  }
  return true;
}

function startsAfterBlankLine(lines: Lines, index: number, { opening, hasBody, hasCtes, fromLeads }: Seen): boolean {
  const key = lines.key(index);
  if (key === 'create' || key === 'drop') return true;
  if (key === 'insert') return !fromLeads && (hasBody || opening !== 'with');
  return /^(select|with)$/.test(key) && opensForSure(lines, index) && (hasBody || (opening === 'create' && !hasCtes));
}

function startsLoosely(lines: Lines, index: number, { opening, hasBody, hasCtes, openCases }: Seen): boolean {
  const key = lines.key(index);
  if (openCases || opening === 'merge' || !mayEndBefore(lines, index)) return false;
  if (hasCtes && !hasBody) return false;
  if (key === 'select') return hasBody || opening === 'delete' || opening === 'create';
  if (key === 'set') return hasBody || !/^(update|alter)$/.test(opening);
  const altersPart = opening === 'alter' && /^(alter|drop)$/.test(key) && !/^(table|view)$/.test(lines.key(index + 1));
  return LOOSE_OPENINGS.has(key) && !altersPart;
}

/** Whether the first token of a line starts something new, though the statement before it has no semicolon. */
function startsAnother(lines: Lines, index: number, seen: Seen, isLoose: boolean): boolean {
  if (endsBatch(lines, index)) return true;
  if (CONTINUING_WORDS.has(lines.key(index - 1))) return false;
  if (startsProse(lines, index, seen)) return true;
  if (SHORT.has(seen.opening)) {
    const opens = opensForSure(lines, index) || /^(set|use|begin)$/.test(lines.key(index));
    if (opens && (mayEndBefore(lines, index) || lines.followsBlankLine(index)) && lines.key(index - 1) !== 'for')
      return true;
  }
  // No query goes on with these, so they need no blank line.
  const endsQuery = seen.hasFrom && seen.hasBody && /^(create|drop|insert)$/.test(lines.key(index));
  const isApart =
    lines.followsBlankLine(index) || (endsQuery && opensForSure(lines, index) && mayEndBefore(lines, index));
  if (isApart && startsAfterBlankLine(lines, index, seen)) return true;
  return isLoose && startsLoosely(lines, index, seen);
}

/** BigQuery's strings in three quotes hold whole scripts, and are several tokens in other dialects. */
function lastOfLongString(lines: Lines, index: number): number {
  const { text, start } = lines.source;
  const open = lines.tokens[index].start - start;
  if (!text.startsWith('"""', open) || lines.restOfLine(index).includes('"', 3)) return index;
  const close = text.indexOf('"""', open + 3);
  return close < 0 ? index : lines.resumeAt(start + close + 3) - 1;
}

function noteFrom(seen: Seen): void {
  seen.fromLeads ||= !seen.hasBody && !seen.hasFrom && /^(from|with)$/.test(seen.opening);
  seen.hasFrom = true;
}

/** The index after a statement's last token. `isLoose`: the script's engine needs no semicolons. */
export function endOfStatement(lines: Lines, first: number, isLoose: boolean): number {
  const seen: Seen = {
    opening: lines.key(first),
    hasBody: false,
    hasFrom: false,
    fromLeads: false,
    hasCtes: false,
    openCases: 0,
  };
  let depth = 0;
  for (let index = first; index < lines.tokens.length; index++) {
    const key = lines.key(index);
    if (key === ';') return index;
    if (!depth && index > first && lines.startsLine(index) && startsAnother(lines, index, seen, isLoose)) return index;
    if (!key) index = lastOfLongString(lines, index);
    depth += Number(key === '(') - Number(key === ')');
    if (depth) continue;
    if (/^(select|values|delete)$/.test(key) || (key === 'set' && seen.opening !== 'create')) seen.hasBody = true;
    else if (key === 'insert') seen.hasBody = false;
    else if (key === 'from') noteFrom(seen);
    else if (key === 'with') seen.hasCtes ||= opensForSure(lines, index);
    else if (key === 'case') seen.openCases++;
    else if (key === 'end' && seen.openCases) seen.openCases--;
  }
  return lines.tokens.length;
}
