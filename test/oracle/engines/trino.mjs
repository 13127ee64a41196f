import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { installFromConda } from './install.mjs';

const HOST = '127.0.0.1';
const HEADERS = {
  'X-Trino-User': 'oracle',
  'X-Trino-Catalog': 'memory',
  'X-Trino-Schema': 'cases',
  'X-Trino-Time-Zone': 'UTC',
  // Without it, every timestamp is sent with three digits.
  'X-Trino-Client-Capabilities': 'PARAMETRIC_DATETIME',
};

/** Numbers stay as the server wrote them: JavaScript would round a bigint, and print a double in its own way. */
const parseKeepingDigits = text =>
  JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g, (token, digits) => (digits ? `"${digits}"` : token)));

/** A value as Trino's shell shows it, but with a map's entries in the order of their text. */
function shown(value, { rawType, arguments: parts }) {
  if (value === null) return null;
  const member = (item, type) => shown(item, type) ?? 'NULL';
  if (rawType === 'varbinary')
    return Buffer.from(value, 'base64')
      .toString('hex')
      .replace(/..(?!$)/g, '$& ');
  if (rawType === 'array') return `[${value.map(item => member(item, parts[0].value)).join(', ')}]`;
  if (rawType === 'map') {
    const entries = Object.entries(value).map(([key, item]) => `${key}=${member(item, parts[1].value)}`);
    return `{${entries.sort().join(', ')}}`;
  }
  if (rawType !== 'row') return String(value);
  const fields = parts.map(({ value: { fieldName, typeSignature } }, index) => {
    const text = member(value[index], typeSignature);
    return fieldName ? `${fieldName.name}=${text}` : text;
  });
  return `{${fields.join(', ')}}`;
}

export async function askTrino(origin, sql) {
  const read = async (url, options) => parseKeepingDigits(await (await fetch(url, options)).text());
  let page = await read(`${origin}/v1/statement`, { method: 'POST', body: sql, headers: HEADERS });
  const data = [];
  while (page.nextUri) {
    page = await read(page.nextUri, { headers: HEADERS });
    data.push(...(page.data ?? []));
  }
  if (page.error) return { error: page.error.message ?? page.error.errorName };
  const { columns = [] } = page;
  return {
    names: columns.map(({ name }) => name),
    types: columns.map(({ type }) => type),
    rows: data.map(row => row.map((value, index) => shown(value, columns[index].typeSignature))),
  };
}

async function freePort() {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

function configure(home, scratch, port) {
  mkdirSync(join(scratch, 'etc', 'catalog'), { recursive: true });
  cpSync(join(home, 'plugin', 'memory'), join(scratch, 'plugin', 'memory'), { recursive: true, dereference: true });
  writeFileSync(join(scratch, 'etc', 'catalog', 'memory.properties'), 'connector.name=memory\n');
  const settings = [
    'node.environment=oracle',
    `node.bind-ip=${HOST}`,
    `node.internal-address=${HOST}`,
    `http-server.http.port=${port}`,
    `discovery.uri=http://${HOST}:${port}`,
    'web-ui.enabled=false',
    'plugin.dir=plugin',
    // One thread keeps rows in the order in which they were inserted.
    'task.concurrency=1',
    'task.max-writer-count=1',
  ];
  writeFileSync(join(scratch, 'etc', 'config.properties'), settings.join('\n'));
}

export async function startTrino(version, scratch) {
  const [folder, port] = [installFromConda('trino', version, 'opt/trino-server'), await freePort()];
  const [home, origin] = [join(folder, 'opt', 'trino-server'), `http://${HOST}:${port}`];
  configure(home, scratch, port);
  // Each query runs once, so the optimising compiler would only cost time.
  const options = ['-Xmx2G', '-XX:TieredStopAtLevel=1', '-Duser.timezone=UTC', '-Dconfig=etc/config.properties'];
  const args = [...options, '-cp', join(home, 'lib', '*'), 'io.trino.server.TrinoServer'];
  const server = spawn(join(folder, 'bin', 'java'), args, { cwd: scratch });
  const closed = once(server, 'close');
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', text => (log = (log + text).slice(-4000)));
  const run = sql => askTrino(origin, sql);
  // The server answers questions about itself before it has a node that can hold a table.
  const isReady = async () =>
    (await run('create table if not exists default.ready as select 1 as one').catch(() => ({}))).rows;
  while (!(await isReady())) {
    if (server.exitCode !== null) throw new Error(`Trino did not start.\n${log}`);
    await sleep(1000);
  }
  return {
    version: `Trino ${version}`,
    origin,
    async reset() {
      await run('drop schema if exists cases cascade');
      await run('create schema cases');
    },
    run,
    async stop() {
      server.kill();
      await closed;
    },
  };
}
