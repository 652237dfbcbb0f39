import type { NameLookup } from '$lib/contract/tag';
import { api } from '../api/client';

export function lookUpNames(names: string[], signal?: AbortSignal): Promise<NameLookup[]> {
	return api('POST /api/tags/lookup', { body: { names }, signal });
}
