import { oncePerText } from '../../common/remember';
import { DIALECTS } from '../../dialects';
import type { Dialect } from '../../facts/dialect';
import { fileAbove, folderOfPath, pathIn, type Neighbours } from '../neighbours';
import { WEIGHTS, taggedEvidence, type Evidence } from './evidence';
import { DIALECT_COMMENT, wordEvidence } from './text-evidence';

const SQLFLUFF_DIALECT = /^\[(?:sqlfluff|tool\.sqlfluff\.core)\][^[]*?^\s*dialect\s*=\s*["']?(\w+)/m;
const DBT_ADAPTER_PACKAGE = /\bdbt[-_](\w+)/g;
const MOST_SIBLINGS = 16;

/** The lines below a YAML key that are indented further than it. */
function blockOf(yaml: string, key: string | undefined): string {
  const lines = yaml.split(/\r?\n/);
  const at = lines.findIndex(line => /^\s*["']?([^"':]+)["']?\s*:/.exec(line)?.[1].trim() === key);
  const indentOf = (line: string): number => line.search(/[^\s]/);
  const below = at < 0 ? [] : lines.slice(at + 1).filter(line => !/^\s*(#|$)/.test(line));
  const end = below.findIndex(line => indentOf(line) <= indentOf(lines[at]));
  return (end < 0 ? below : below.slice(0, end)).join('\n');
}

const valuesOf = (yaml: string, key: string): string[] =>
  Array.from(yaml.matchAll(new RegExp(`^\\s*${key}\\s*:\\s*["']?([\\w.-]+)`, 'gm')), match => match[1]);

/** The adapter of the project's default target. Failing that, those that it installs. */
export function dbtAdapters(neighbours: Neighbours): string[] {
  const project = fileAbove(neighbours, 'dbt_project.yml');
  if (!project) return [];
  const read = (...names: readonly string[]): string =>
    names.map(name => neighbours.text(pathIn(folderOfPath(project.path), name)) ?? '').join('\n');
  const profiles = read('profiles.yml', 'profiles/profiles.yml', 'profile/profiles.yml', '.dbt/profiles.yml');
  const packages = read('requirements.txt', 'pyproject.toml', 'Pipfile');
  const profile = blockOf(profiles, valuesOf(project.text, 'profile')[0]);
  const target = blockOf(profile, valuesOf(profile, 'target')[0]) || profile;
  const types = valuesOf(target, 'type');
  return types.length ? types : Array.from(packages.matchAll(DBT_ADAPTER_PACKAGE), match => match[1]);
}

/** What a dbt profile, or failing that SQLFluff's configuration, names. */
export function declaredEvidence(neighbours: Neighbours): Evidence[] {
  const configurations = ['.sqlfluff', 'pyproject.toml', 'setup.cfg', 'tox.ini'].map(name =>
    fileAbove(neighbours, name),
  );
  const linted = configurations.flatMap(file => SQLFLUFF_DIALECT.exec(file?.text ?? '')?.[1] ?? []).slice(0, 1);
  const [evidence] = [dbtAdapters(neighbours), linted].flatMap(names =>
    taggedEvidence('project', names, WEIGHTS.declaration),
  );
  return evidence ? [evidence] : [];
}

/** The dialects that one file speaks for most. None, if it has no vendor's phrase, or a comment chooses for it alone. */
const votesOf = oncePerText(4 * MOST_SIBLINGS, (text): readonly Dialect[] => {
  const { weigh } = wordEvidence(text);
  const best = Math.max(2 * WEIGHTS.hint, ...DIALECTS.map(weigh));
  return DIALECT_COMMENT.test(text) ? [] : DIALECTS.filter(dialect => weigh(dialect) === best);
});

/** For the dialects that most of the files in the same folder point to, of those that point to any. */
export function siblingEvidence(neighbours: Neighbours): Evidence {
  const files = neighbours.filesIn(folderOfPath(neighbours.path)).filter(path => /\.h?s?ql$/i.test(path));
  const from = Math.max(0, files.indexOf(neighbours.path) - MOST_SIBLINGS / 2);
  const siblings = files.filter(path => path !== neighbours.path).slice(from, from + MOST_SIBLINGS);
  const ballots = siblings.map(path => votesOf(neighbours.text(path) ?? '')).filter(ballot => ballot.length);
  // One odd file among many plain ones is no trend.
  const quorum = Math.max(ballots.length, siblings.length / 4, 1);
  const shareOf = (dialect: Dialect): number => ballots.filter(ballot => ballot.includes(dialect)).length / quorum;
  return { source: 'project', weigh: dialect => (shareOf(dialect) > 0.5 ? WEIGHTS.neighbours * shareOf(dialect) : 0) };
}
