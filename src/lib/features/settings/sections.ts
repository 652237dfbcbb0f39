import { POLICY_HREF } from '../policy/policy.svelte';
import { TAG_SERVICE_HREF, tagService } from '../tag-service/connection.svelte';

interface Section {
	label: string;
	href: string;
}

/** The sections that apply to this installation. Settings opens on the first. */
export function settingsSections(): [Section, ...Section[]] {
	const policy = { label: 'Policy', href: POLICY_HREF };
	return tagService.state ? [{ label: 'TAG service', href: TAG_SERVICE_HREF }, policy] : [policy];
}
