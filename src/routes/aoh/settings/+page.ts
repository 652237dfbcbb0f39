import { redirect } from '@sveltejs/kit';
import { POLICY_HREF } from '$lib/features/policy/policy.svelte';

export function load(): never {
	redirect(307, POLICY_HREF);
}
