import { pathToFileURL } from 'node:url';
import { ensureInstalled } from './prepare.js';
import { run, stopWithNpm } from './run.js';

stopWithNpm();
process.env.NODE_ENV = 'development';
await ensureInstalled({ withTools: true });
await run(['svelte-kit', 'sync']);
const { bundle } = await import('./bundle.js');
const launcher = await bundle('src/cli/dev.ts', 'node_modules/.cache/tagwright', 'dev.mjs');
await import(pathToFileURL(launcher).href);
