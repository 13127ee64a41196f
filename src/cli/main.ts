// The commands are a bundle of their own, so that the worker loads while they do.
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { nodePlatform } from '../worker/node/platform';
import type * as Commands from './commands';
import { startEarly } from './early-worker';

// A short run would otherwise spend much of its time collecting garbage in a nursery that is still growing.
setFlagsFromString('--min-semi-space-size=32');

const early = startEarly(nodePlatform(__dirname), process.argv.slice(2));
const { runCommand } = createRequire(__filename)('./cli-commands.js') as typeof Commands;
void runCommand(early);
