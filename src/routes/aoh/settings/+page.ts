import { redirect } from '@sveltejs/kit';
import { POLICY_HREF } from '$lib/shared/policy.svelte';

export function load(): never {
	redirect(307, POLICY_HREF);
}
