import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { bundle } from './bundle.js';
import { FINGERPRINT_FILE, sourceFingerprint } from './prepare.js';
import { run } from './run.js';

// Taken first, so that an edit made during the build is not mistaken for built.
const fingerprint = sourceFingerprint();
rmSync(FINGERPRINT_FILE, { force: true });
process.env.NODE_ENV = 'production';

for (const command of [
	['svelte-kit', 'sync'],
	['vite', 'build', '--logLevel=warn']
]) {
	if (!(await run(command)).ok) process.exit(1);
}
chmodSync(await bundle('src/cli/main.ts', 'build', 'cli.js'), 0o755);
writeFileSync(FINGERPRINT_FILE, fingerprint);
