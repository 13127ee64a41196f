import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { limitOf } from '../../common/limits';
import type { Platform } from '../client';

/** Workers on Node. `folder` holds the built worker and the WASM. */
export const nodePlatform = (folder: string): Platform => ({
  readWasm: () => readFile(join(folder, 'sql-wasm.wasm')),
  spawn(onDeath) {
    const worker = new Worker(join(folder, 'worker.js'), {
      resourceLimits: {
        // From 2 GiB on, V8 lets the heap grow fourfold before it collects, and below that twofold at most.
        maxOldGenerationSizeMb: Math.max(256, 2 * limitOf('memoryMegabytes') - 8),
        // Loading makes many short-lived values, and a small nursery copies them again and again.
        maxYoungGenerationSizeMb: 96,
        stackSizeMb: 16,
      },
    });
    worker.on('error', onDeath).on('exit', () => onDeath(new Error('the worker ended')));
    return {
      post: message => worker.postMessage(message),
      listen: receive => void worker.on('message', receive),
      terminate: () => void worker.terminate(),
    };
  },
});
