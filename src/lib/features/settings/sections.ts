import { POLICY_HREF } from '$lib/shared/policy.svelte';
import { TAG_SERVICE_HREF, tagService } from '../tag-service/connection.svelte';

interface Section {
	label: string;
	href: string;
}

/** The sections that apply to this installation. */
export function settingsSections(): Section[] {
	const policy = { label: 'Policy', href: POLICY_HREF };
	return tagService.state ? [policy, { label: 'TAG service', href: TAG_SERVICE_HREF }] : [policy];
}
