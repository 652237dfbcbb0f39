import { redirect } from '@sveltejs/kit';
import { settingsSections } from '$lib/features/settings/sections';
import { TAG_SERVICE_HREF } from '$lib/features/tag-service/connection.svelte';

export function load(): never {
	redirect(307, settingsSections()[0]?.href ?? TAG_SERVICE_HREF);
}
