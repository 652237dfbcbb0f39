import { z } from 'zod';
import { MOST_COMPANION_NAMES } from '$lib/contract/discovery';
import { searchText } from '$lib/contract/fields';
import { companionTags } from '$lib/server/discovery/related-tags';
import { parseQuery, reply } from '$lib/server/platform/http';
import type { RequestHandler } from './$types';

const query = z.object({ tag: z.array(searchText).max(MOST_COMPANION_NAMES).default([]) });

export const GET: RequestHandler = async ({ locals, url }) =>
	reply(await companionTags(locals, parseQuery(query, url, ['tag']).tag));
