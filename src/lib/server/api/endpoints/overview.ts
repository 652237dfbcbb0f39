import { duplicateTrend, followedChange, overview } from '$lib/contract/overview';
import { overviewQuery } from '$lib/contract/queries';
import { trackDuplicates } from '$lib/server/insight/overview/duplicate-trend';
import { followedChanges } from '$lib/server/insight/overview/followed';
import { readOverview } from '$lib/server/insight/overview/overview';
import { endpoint } from '../endpoint';
import { list, one } from '../replies';

export const OVERVIEW_ENDPOINTS = [
	endpoint('GET /api/overview', {
		summary: 'The vocabulary’s figures. Days begin by `utc_offset`, in minutes east of UTC',
		access: 'anyone',
		query: overviewQuery,
		reply: one(overview),
		handle: ({ locals, query }) => readOverview(locals, locals.app.itemIndex, query.utc_offset)
	}),
	endpoint('GET /api/overview/duplicates', {
		summary: 'Sure and likely duplicates, now and over 30 days',
		access: 'anyone',
		reply: one(duplicateTrend),
		handle: ({ locals }) => trackDuplicates(locals, locals.app.duplicates)
	}),
	endpoint('GET /api/overview/followed', {
		summary: 'The latest changes to the tags that the caller follows',
		access: 'staff',
		reply: list(followedChange),
		handle: ({ locals }) => followedChanges(locals)
	})
];
