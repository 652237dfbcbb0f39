import { redirect } from '@sveltejs/kit';
import { accessTabs } from '$lib/features/access/tabs';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ parent }) => {
	const [first] = (await parent()).failure ? [] : accessTabs();
	if (first) redirect(307, first.href);
};
