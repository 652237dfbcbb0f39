import { ensureBuilt, ensureInstalled } from './prepare.js';
import { stopWithNpm } from './run.js';

stopWithNpm();
await ensureInstalled({ withTools: true });
await ensureBuilt();

const { startDemoProvider } = await import('./demo-provider.js');
const demo = await startDemoProvider();
// Its accounts have no passwords, so it keeps to loopback and to a store of its own.
Object.assign(process.env, demo.settings, { HOST: '127.0.0.1' });
process.env.DATA_DIR ||= './tagwright-demo-data';
process.env.DATABASE_SCHEMA ||= 'tagwright_demo';
console.log(`The demo editor’s token, for scripts:\n${await demo.token('editor')}\n`);
await import(new URL('../build/cli.js', import.meta.url).href);
