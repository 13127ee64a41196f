import type { Range } from '../../common/range';
import type { Neighbours } from '../neighbours';
import type { Handed } from './code/functions';
import { Modules } from './code/modules';
import { Program } from './code/program';
import { mayHoldSql } from './code/sql-strings';
import type { Language } from './code/tree';
import type { Cell } from './documents/cell';
import { AS_IT_IS, joined, written, type Fragment } from './fragment';
import { python } from './languages/python';
import { Layout } from './layout';
import type { HostMap } from './map';
import type { Parameters } from './parameters';
import type { Unit } from './unit';

const MOST_READINGS = 4;
const DIRECTIVE = String.raw`dialect[ \t]*:[ \t]*\w+[ \t]*|data[ \t]*:.*(?:/|\.(?:[ct]sv|txt|json|parquet|xlsx|db|sqlite)).*`;

/** Lines of a kind, as the SQL in their one group. */
function linesIn(text: string, range: Range, pattern: string, lead: string): Fragment[] {
  return [...text.slice(range.start, range.end).matchAll(new RegExp(pattern, 'gim'))].map(match => {
    const end = range.start + match.index + match[0].length;
    const inside = { start: end - match[1].length, end };
    return joined(inside, [lead, written(text, inside, inserted => (inserted.includes('\n') ? undefined : inserted))]);
  });
}

function readCode(program: Program, language: Language, range: Range): void {
  const { source } = program;
  for (const comment of linesIn(source, range, `^[ \\t]*${language.lineComment}[ \\t]*(${DIRECTIVE})$`, '-- '))
    program.add(comment);
  let start = range.start;
  // An address, an option or one word after the magic names a connection.
  for (const line of linesIn(
    source,
    range,
    String.raw`^%sql[ \t]+((?![-\w+]+://|-|(?!rollback)\$?\w+[ \t]*$)\S.*)$`,
    '',
  )) {
    program.read(language, { start, end: line.host.end });
    program.add(line);
    start = line.host.end;
  }
  program.read(language, { start, end: range.end });
}

function modulesAround(neighbours: Neighbours): Modules<Program> {
  const modules: Modules<Program> = new Modules(neighbours, (text, importedFrom) => {
    const program = new Program(text, { parameters: new Map(), modules, importedFrom });
    program.read(python, { start: 0, end: text.length });
    return program;
  });
  return modules;
}

/** The SQL in a document's cells. The units' places count in the cells' own text, which `map` ties to the document. */
export function readCells(
  cells: readonly Cell[],
  parameters: Parameters,
  neighbours?: Neighbours,
): { units: Unit[]; map: HostMap; text: string; usesSpark: boolean } {
  const code = new Layout(cells.map(({ fragment }) => fragment));
  const readsCode =
    cells.some(({ language }) => language === 'sql' || language.name === 'Shell') || mayHoldSql(code.text);
  const handed: Handed = new Map();
  const modules = neighbours && modulesAround(neighbours);
  let last: Program | undefined;
  // A function is read where it is defined, before its calls have told which arguments it gets.
  for (let [reading, known] = [0, -1]; reading < MOST_READINGS && known < handed.size; reading++) {
    known = handed.size;
    const program = new Program(code.text, { parameters, handed, neighbours, modules });
    for (const [index, { language }] of cells.entries()) {
      const range = code.units[index];
      if (language === 'sql') program.add(written(code.text, range, AS_IT_IS));
      else if (readsCode) readCode(program, language, range);
    }
    last = program;
  }
  const units = last?.units ?? [];
  return {
    units,
    map: code,
    text: code.text,
    usesSpark: units.some(unit => unit.isTranslated) || /\bspark\s*\.sql\s*\(/.test(code.text),
  };
}
