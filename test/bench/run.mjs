// Measures the product beside bare sql.js and DuckDB, in one run, and prints Markdown tables.
// Usage: npm run bench [-- SECTION...], of: pipeline, traces, scaling, csv, editing, clicks, memory, editor
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root, run } from '../../scripts/lib/system.mjs';

const SECTIONS = ['pipeline', 'traces', 'scaling', 'csv', 'editing', 'clicks', 'memory', 'editor'];
/** The nursery is that of the product's worker. */
const HEAP = ['--max-old-space-size=3072', '--max-semi-space-size=32'];
const outfile = join(root, '.cache/bench.js');
const external = ['@duckdb/node-api', join(root, 'node_modules/sql.js/dist/sql-wasm.js')];
await build({
  entryPoints: [join(root, 'test/bench/sections.ts')],
  bundle: true,
  platform: 'node',
  external,
  outfile,
  logLevel: 'error',
});

run(process.execPath, [join(root, 'esbuild.js'), '--production']);
console.log(`${cpus().length} cores (${cpus()[0].model}), Node ${process.versions.node}\n`);
// Each section gets a process of its own, so that none inherits another's heap.
for (const section of process.argv.length > 2 ? process.argv.slice(2) : SECTIONS) {
  if (section === 'editor') run(process.execPath, [join(root, 'test/bench/editor.mjs')]);
  else if (spawnSync(process.execPath, [...HEAP, outfile, section], { cwd: root, stdio: 'inherit' }).status)
    process.exit(1);
}
