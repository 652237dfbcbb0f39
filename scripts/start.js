import { ensureBuilt } from './prepare.js';
import { stopWithNpm } from './run.js';

stopWithNpm();
await ensureBuilt();
await import(new URL('../build/cli.js', import.meta.url).href);
