import { TAG_SERVICE_HREF, tagService } from '../tag-service/connection.svelte';

/** The sections that apply to this installation. With none, Settings is not in the navigation. */
export function settingsSections(): { label: string; href: string }[] {
	return [{ label: 'TAG service', href: TAG_SERVICE_HREF, isShown: tagService.state }].filter(
		({ isShown }) => isShown
	);
}
