// Preloaded into the browser tests' servers, so that one process can serve test after test: starting
// Node and loading the build costs far more than opening an Application. See server-process.ts.
import { readdirSync } from 'node:fs';

const SERVER = new URL('../../build/server/', import.meta.url);
const HOOKS = readdirSync(SERVER, { recursive: true }).find((file) =>
	/hooks\.server\b.*\.js$/.test(file)
);

const STEPS = {
	/** Runs the hook that SvelteKit ran at the start. Its new Application takes all later requests. */
	async open(settings) {
		Object.assign(process.env, settings);
		await (await import(new URL(HOOKS, SERVER))).init();
	},

	/** Sends what the command sends when it is asked to stop; see platform/process-events.ts. */
	async close(settings) {
		for (const event of ['tagwright:draining', 'sveltekit:shutdown']) {
			await Promise.all(process.listeners(event).map((listener) => listener()));
			process.removeAllListeners(event);
		}
		for (const name of Object.keys(settings)) delete process.env[name];
	}
};

process.on('message', async ({ step, settings }) => {
	await STEPS[step](settings);
	process.send('done');
});
// A test worker that has ended leaves no server behind.
process.on('disconnect', () => process.exit());
