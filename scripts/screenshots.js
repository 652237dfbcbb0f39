import { pathToFileURL } from 'node:url';
import { ensureBuilt, ensureInstalled } from './prepare.js';

await ensureInstalled({ withTools: true });
await ensureBuilt();
const { bundle } = await import('./bundle.js');
// As deep as tests/support, whose code finds the build from its own address.
const walk = await bundle('e2e/screenshots/main.ts', 'node_modules/.cache', 'screenshots.mjs');
await import(pathToFileURL(walk).href);
