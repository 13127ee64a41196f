const { chmod, copyFile, mkdir, writeFile } = require('node:fs/promises');
const { join } = require('node:path');
const esbuild = require('esbuild');
const { noticesFor } = require('./scripts/lib/notices.js');

const watch = process.argv.includes('--watch');
const production = process.argv.includes('--production');
const outdir = 'dist';

const shared = {
  bundle: true,
  outdir,
  minify: production,
  sourcemap: !production,
  metafile: true,
  loader: { '.svg': 'text' },
  logLevel: 'warning',
};

const builds = [
  {
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    entryPoints: {
      extension: 'src/extension.ts',
      worker: 'src/worker/node/main.ts',
      'cli-commands': 'src/cli/commands.ts',
    },
  },
  {
    platform: 'node',
    target: 'node20',
    banner: { js: '#!/usr/bin/env node' },
    entryPoints: { cli: 'src/cli/main.ts' },
  },
  {
    platform: 'browser',
    target: 'es2022',
    entryPoints: { panel: 'src/panel/main.tsx', 'web-worker': 'src/worker/browser/main.ts' },
  },
  {
    platform: 'browser',
    target: 'es2022',
    format: 'cjs',
    external: ['vscode'],
    entryPoints: { 'web-extension': 'src/web-extension.ts' },
  },
];

async function main() {
  await mkdir(outdir, { recursive: true });
  await copyFile(require.resolve('sql.js/dist/sql-wasm-browser.wasm'), join(outdir, 'sql-wasm.wasm'));
  const contexts = await Promise.all(builds.map(build => esbuild.context({ ...shared, ...build })));
  const results = await Promise.all(contexts.map(context => context.rebuild()));
  await writeFile(
    join(outdir, 'third-party-notices.txt'),
    noticesFor(results.flatMap(result => Object.keys(result.metafile.inputs))),
  );
  await chmod(join(outdir, 'cli.js'), 0o755);
  await Promise.all(contexts.map(context => (watch ? context.watch() : context.dispose())));
}

main().catch(error => {
  console.error(error.message);
  process.exit(1);
});
