import type { ToggleRole } from '$lib/contract/tag';

/** Who may switch a system tag, in the user's words. */
export const SWITCHED_BY: Record<ToggleRole, string> = {
	editor: 'Editors and administrators',
	administrator: 'Administrators only'
};
