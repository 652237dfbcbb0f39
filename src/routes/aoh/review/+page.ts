import { redirect } from '@sveltejs/kit';
import { INBOX_HREF } from '$lib/shared/navigation/links';
import type { PageLoad } from './$types';

export const load: PageLoad = ({ url }) => redirect(307, INBOX_HREF + url.search);
