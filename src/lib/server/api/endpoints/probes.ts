import { text, z } from '$lib/contract/zod';
import { endpoint } from '../endpoint';
import { one } from '../replies';

const reply = one(z.object({ status: text }));

export const PROBE_ENDPOINTS = (['/', '/services/tag/'] as const).flatMap((root) => [
	endpoint(`GET ${root}livez`, {
		summary: 'Whether the process runs',
		access: 'public',
		reply,
		handle: () => ({ status: 'alive' })
	}),
	endpoint(`GET ${root}readyz`, {
		summary: 'Whether its database answers, and has disk space',
		access: 'public',
		reply,
		handle: ({ locals }) => locals.app.checkReady().then(() => ({ status: 'ready' }))
	})
]);
