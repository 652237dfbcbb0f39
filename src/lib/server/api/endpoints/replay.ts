import { activity } from '$lib/contract/replay-activity';
import { z } from '$lib/contract/zod';
import { activityPeriod, readActivity } from '$lib/server/exchange/replay/builtin/activity';
import { replaySources, serveChosenSource } from '$lib/server/exchange/replay/dispatch';
import { MSR_ROUTES } from '$lib/server/exchange/replay/routes';
import { endpoint } from '../endpoint';
import { list, one, raw } from '../replies';

const source = z.enum(['builtin', 'msr']);

export const REPLAY_ENDPOINTS = [
	endpoint('GET /api/replay/activity', {
		summary: 'When Tagwright’s own history has changes',
		access: 'support',
		query: activityPeriod,
		reply: one(activity),
		handle: ({ locals, query }) => readActivity(locals, query)
	}),
	endpoint('GET /api/msr/sources', {
		summary: 'What can be replayed, the default first',
		access: 'support',
		reply: list(source),
		handle: ({ locals }) => replaySources(locals.app.settings)
	})
];

/** Their parameters and answers are MSR's to define, and differ between its versions. */
export const MSR_ENDPOINTS = MSR_ROUTES.flatMap((route) => {
	const summary = `MSR’s ${route.method} /${route.path}, as docs/reference/replay.md describes it`;
	const reply = raw('application/json');
	const idIn = ({ id = '' }: { id?: string }): string => id;
	return [
		endpoint(`${route.method} /api/msr/${route.path}`, {
			summary,
			access: route.role ?? 'support',
			query: z.object({ source: source.optional() }),
			reply,
			handle: (call) => serveChosenSource(call, route, idIn(call.path), call.query.source)
		}),
		endpoint(`${route.method} /services/msr/${route.path}`, {
			summary,
			access: route.role ?? 'public',
			reply,
			handle: (call) => route.serve(call, idIn(call.path))
		})
	];
});
