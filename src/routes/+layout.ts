import { loadAccount } from '$lib/shared/account/account';
import { failureOf } from '$lib/shared/failures/failures';
import type { LayoutLoad } from './$types';

export const ssr = false;

export const load: LayoutLoad = async ({ route }) => {
	const isOutside = Boolean(route.id?.startsWith('/auth/'));
	const failure = isOutside ? undefined : await loadAccount().catch(failureOf);
	return { isOutside, failure };
};
