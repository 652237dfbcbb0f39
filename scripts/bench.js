import { pathToFileURL } from 'node:url';
import { ensureBuilt, ensureInstalled } from './prepare.js';

const name = process.argv[2];

await ensureInstalled({ withTools: true });
await ensureBuilt();
const { bundle } = await import('./bundle.js');
// As deep as tests/support, whose code finds the build from its own address.
const benchmark = await bundle(`bench/${name}/main.ts`, 'node_modules/.cache', `bench-${name}.mjs`);
await import(pathToFileURL(benchmark).href);
