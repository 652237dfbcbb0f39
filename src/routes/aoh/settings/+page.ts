import { redirect } from '@sveltejs/kit';
import { settingsSections } from '$lib/features/settings/sections';

export function load(): never {
	redirect(307, settingsSections()[0].href);
}
