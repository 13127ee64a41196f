import { QueryError } from '../../common/errors';
import { oncePerText } from '../../common/remember';
import { DIALECTS, definitionsAnywhere } from '../../dialects';
import type { Dialect } from '../../facts/dialect';
import { parseStatement } from '../../sql/parse-statement';
import { Parser } from '../../sql/parser';
import { WEIGHTS, taggedEvidence, type Evidence } from './evidence';

export const DIALECT_COMMENT = /^[ \t\uFEFF]*--[ \t]*dialect[ \t]*:[ \t]*(\S+)/im;
const COMMENTS_AND_STRINGS = /--.*|\/\*[^]*?(?:\*\/|$)|\{#[^]*?#\}|\{\{(?:(?!\{\{)[^])*?\}\}|\{%[^]*?%\}|'[^'\n]*'/g;
const CALL = /(?<![\w.@$])([a-z_]\w*)\s*\(/gi;
/** These are followed by a parenthesis where nothing is called, or are read by the parser itself. */
const NOT_CALLED = new Set(
  `and or not in between case like any all some values left right if char varchar decimal numeric time timestamp datetime
  date float double string binary int bigint tinyint smallint array struct row map filter exists replace user range
  window list set text interval format table is`.split(/\s+/),
);
/** A long document is judged by its beginning, since this is done after every edit. */
const MOST_CHARACTERS = 60_000;
const MOST_PARSED = 12_000;
const MOST_COUNTED = 4;

/** A string keeps only whether it holds a pattern such as '%Y'. */
function blanked(found: string): string {
  if (!found.startsWith("'")) return ' ';
  return /%[YmdH]/.test(found) ? "'%'" : "''";
}

const codeOf = (text: string): string => text.slice(0, MOST_CHARACTERS).replace(COMMENTS_AND_STRINGS, blanked);

function countOf(patterns: readonly RegExp[] = [], code: string): number {
  const matches = patterns.flatMap(({ source, flags }) => code.match(new RegExp(source, `${flags}g`)) ?? []);
  return Math.min(MOST_COUNTED, new Set(matches.map(match => match.toLowerCase().replace(/[\s\d]+/g, ''))).size);
}

const remembered = (weigh: Evidence['weigh']): Evidence => {
  const weights = new Map(DIALECTS.map(dialect => [dialect, weigh(dialect)]));
  return { source: 'signs', weigh: dialect => weights.get(dialect) ?? 0 };
};

/** The vendors' own phrases in a text, and the functions that it calls. */
export function wordEvidence(text: string): Evidence {
  const code = codeOf(text);
  const names = new Set(Array.from(code.matchAll(CALL), match => match[1].toLowerCase()));
  const called = [...names].filter(name => !NOT_CALLED.has(name) && definitionsAnywhere(name).length);
  return remembered(({ signs: { phrases, hints, against }, functions }) => {
    const signCount = countOf(phrases, code);
    const unknownCount = called.filter(name => !functions.has(name)).length;
    const signWeight = signCount && WEIGHTS.sign + (signCount - 1) * WEIGHTS.hint;
    const hintWeight = (countOf(hints, code) - countOf(against, code)) * WEIGHTS.hint;
    return signWeight + hintWeight + Math.min(unknownCount, MOST_COUNTED) * WEIGHTS.unknownFunction;
  });
}

/** How far a dialect can read a statement. Text that is broken while typing stops all at the same place. */
function reachOf(text: string, dialect: Dialect): number {
  try {
    parseStatement(new Parser({ text, start: 0 }, dialect));
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    // What is refused as our own gap has been recognised, so it says nothing against the dialect.
    if (error.code !== 'unsupported') return error.range?.start ?? 0;
  }
  return Infinity;
}

/** An edit leaves most queries as they were. */
const reachesOf = oncePerText(50, query => new Map(DIALECTS.map(dialect => [dialect, reachOf(query, dialect)])));

function windowedQueries(text: string): string[] {
  const queries: string[] = [];
  let room = MOST_PARSED;
  for (const statement of text.slice(0, MOST_CHARACTERS).split(/;[ \t]*(?:--.*)?\r?\n|^[ \t]*go\s*$/im)) {
    const start = statement.search(/^[ \t(]*(with|select)\b/im);
    if (start < 0 || !/\bover\b/i.test(statement) || room <= 0 || queries.length === MOST_COUNTED) continue;
    // A comma before FROM is more often a slip than a sign of the few engines that take it.
    queries.push(statement.slice(start, start + room).replace(/;\s*$|,(?=\s*from\b)/gi, ''));
    room -= statement.length - start;
  }
  return queries;
}

/** Against the dialects that cannot read a query as far as another can. */
export const grammarEvidence = (text: string): Evidence[] =>
  windowedQueries(text).map((query, index) => {
    const reaches = reachesOf(query);
    const furthest = Math.max(...reaches.values());
    // An error may be placed a word or two apart for one and the same fault.
    const fallsShort = (dialect: Dialect): boolean => (reaches.get(dialect) ?? 0) < furthest - 20;
    return remembered(dialect => (fallsShort(dialect) ? WEIGHTS.unreadable / (index + 1) : 0));
  });

/** An engine that a comment, or the prose around the SQL, speaks of. */
export function mentionEvidence(document: string): Evidence[] {
  const comments = document.slice(0, MOST_CHARACTERS).match(/(--|#|\/\*).*/g) ?? [];
  const words = comments.flatMap(comment => comment.replace(/sql server/gi, 'sqlserver').match(/[a-z]{4,}/gi) ?? []);
  return taggedEvidence('signs', words, WEIGHTS.mention);
}
