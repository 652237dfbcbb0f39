import { resolve } from 'node:path';
import { createServer } from 'vite';
import { exitAfter } from './exit';
import { serve } from './serve';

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
