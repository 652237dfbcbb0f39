import { resolve } from 'node:path';
import { createServer } from 'vite';
import { DRAINING_EVENT, SHUTDOWN_EVENT } from '../lib/server/platform/process-events';
import { exitAfter } from './exit';
import { serve, shutDownApp } from './serve';

// An edit to the server starts the app anew, and the old worker must not go on with the old code.
(process as NodeJS.EventEmitter).on('newListener', (event) => {
	if (event === DRAINING_EVENT) process.removeAllListeners(event);
	if (event === SHUTDOWN_EVENT) void shutDownApp();
});

await exitAfter(() =>
	serve(async (settings, server) => {
		const vite = await createServer({
			server: {
				middlewareMode: true,
				hmr: { server },
				watch: { ignored: [`${resolve(settings.DATA_DIR)}/**`] }
			}
		});
		return (request, response) => vite.middlewares(request, response);
	})
);
