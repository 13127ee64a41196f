import { describe, expect, it } from 'vitest';
import { isDialectGuess } from '../../src/source/dialect-choice';
import { neighboursAmong } from '../../src/source/neighbours';
import { readScript, type ScriptOptions } from '../../src/source/script';

const PLAIN = 'select a, sum(b) over (order by a) from t;\n';

function choice(text: string, path = '/work/q.sql', files: Record<string, string> = {}, more: ScriptOptions = {}) {
  const neighbours = neighboursAmong({ ...files, [path]: text }, path);
  const { dialect, reason } = readScript(text, { fileName: path, neighbours, ...more });
  return `${dialect.name} ${reason}`;
}

it('stays Spark with no evidence, and calls that a guess with rivals', () => {
  const script = readScript(PLAIN, {});
  expect([script.dialect.name, script.reason, isDialectGuess(script)]).toEqual(['spark', 'default', true]);
  expect(script.rivals?.map(({ name }) => name)).toContain('postgres');
});

it("takes Treasure Data's functions for Trino", () =>
  expect(choice("select rank() over (order by time) from t where td_interval(time, '-1d')")).toBe('trino signs'));

it('lets the option, the comment and the setting win, in that order', () => {
  const files = { '/work/.sqlfluff': '[sqlfluff]\ndialect = duckdb\n' };
  const commented = `-- dialect: mysql\n${PLAIN}`;
  expect(choice(commented, '/work/q.hql', files, { option: 'sqlite', setting: 'postgres' })).toBe('sqlite option');
  expect(choice(commented, '/work/q.hql', files, { setting: 'postgres' })).toBe('mysql comment');
  expect(choice(PLAIN, '/work/q.hql', files, { setting: 'postgres' })).toBe('postgres setting');
});

describe('the project', () => {
  const project = { '/p/dbt_project.yml': "name: shop\nprofile: 'shop'\n" };
  const profiles = `other:\n  outputs:\n    dev:\n      type: mysql
shop:\n  target: prod\n  outputs:\n    dev:\n      type: duckdb\n    # the real one\n    prod:\n      type: postgres\n`;

  it("follows the target of dbt's profile, before SQLFluff", () => {
    const files = { ...project, '/p/profiles.yml': profiles, '/p/.sqlfluff': '[sqlfluff]\ndialect = sqlite' };
    expect(choice(PLAIN, '/p/models/m.sql', files)).toBe('postgres project');
  });

  it('follows the adapter that a dbt project installs', () =>
    expect(choice(PLAIN, '/p/models/m.sql', { ...project, '/p/requirements.txt': 'dbt-core\ndbt-duckdb==1.9' })).toBe(
      'duckdb project',
    ));

  it.each([
    ['.sqlfluff', '[sqlfluff]\r\ntemplater = jinja\r\ndialect = mysql\r\n', 'mysql project'],
    ['pyproject.toml', '[tool.sqlfluff.core]\ndialect = "mysql"\n', 'mysql project'],
    ['.sqlfluff', '[sqlfluff]\ndialect = ansi\n', 'spark default'],
    ['setup.cfg', '[other]\ndialect = mysql\n', 'spark default'],
  ])('reads %s', (name, text, expected) =>
    expect(choice(PLAIN, '/p/a/b/q.sql', { [`/p/${name}`]: text })).toBe(expected),
  );

  it("reads the nearest folder's name, but not that of a home folder", () => {
    expect(choice(PLAIN, '/srv/mysql/reports_postgres/q.sql')).toBe('postgres project');
    expect(choice(PLAIN, '/home/postgres/q.sql')).toBe('spark default');
  });

  it('asks the neighbours only of a file that says nothing', () => {
    const files = {
      '/w/a.sql': 'create table t (a int auto_increment)',
      '/w/b.sql': PLAIN,
      '/w/sub/c.sql': 'select julianday(d)',
    };
    expect(choice(PLAIN, '/w/q.sql', files)).toBe('mysql project');
    expect(choice('select distinct on (a) rank() over (order by a) from t', '/w/q.sql', files)).toBe('postgres signs');
    expect(choice(PLAIN, '/w/q.sql', { ...files, '/w/d.sql': 'select julianday(d)' })).toBe('spark default');
  });
});

describe('the kind of file', () => {
  it.each([
    ['/w/q.hql', PLAIN, 'hive'],
    ['/w/q.md', `Text\n\n\`\`\`mysql\n${PLAIN}\`\`\`\n`, 'mysql'],
    ['/w/q.sh', `/opt/bin/beeline -e "${PLAIN}"\n`, 'hive'],
    ['/w/q.sh', `# was hive -e\npsql -d shop <<END\n${PLAIN}END\n`, 'postgres'],
  ])('tells by %s', (path, text, expected) => expect(choice(text, path)).toBe(`${expected} language`));

  it("takes the editor's language, unless the text says otherwise", () => {
    expect(choice(PLAIN, '/w/q.sql', {}, { language: 'pgsql' })).toBe('postgres language');
    expect(choice(`${PLAIN}select julianday(d)`, '/w/q.sql', {}, { language: 'pgsql' })).toBe('sqlite signs');
  });
});

describe('the text', () => {
  it.each([
    ['postgres', 'select sum(b) over (order by a groups 1 preceding) from t'],
    ['postgres', "select rank() over (order by age(a, b)), to_char(a, 'YYYY') from t"],
    ['mysql', "select rank() over (order by a) as 'place' from t"],
  ])('is %s where only that can read it, or knows its functions', (expected, sql) =>
    expect(choice(sql)).toBe(`${expected} signs`),
  );

  it('does not leave Spark for a slip, or for a word that Spark has too', () => {
    expect(choice('select rank() over (order by a), from t')).toBe('spark default');
    expect(choice('select nvl(a, 0) from t qualify rank() over (order by a) = 1')).toBe('spark default');
  });

  it('says nothing by being broken, or by its strings', () => {
    expect(choice('select a, sum(b) over (order by ) from t')).toBe('spark default');
    expect(choice("select 'auto_increment', rank() over (order by a) from t")).toBe('spark default');
  });
});
