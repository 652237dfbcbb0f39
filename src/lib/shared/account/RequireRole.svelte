<!-- @component Stands in for a whole page that is not for this person's role. -->
<script lang="ts">
	import Lock from '@lucide/svelte/icons/lock';
	import type { Snippet } from 'svelte';
	import type { Access } from '$lib/contract/me';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { may, me } from './account';
	import { AUDIENCES, describeRoles } from './wording';

	let { role = 'anyone', children }: { role?: Access; children: Snippet } = $props();

	const { name, roles, sign_in } = me();
	const manager =
		sign_in === 'openid' ? 'Whoever manages your organisation’s accounts' : 'An administrator';
</script>

{#if may(role)}
	{@render children()}
{:else}
	<PageHeader title="No access" />
	<EmptyState
		icon={Lock}
		title="This page is for {AUDIENCES[role]}"
		description="You are signed in as {name} ({describeRoles(
			roles
		)}). {manager} can change your role."
	>
		<Button variant="primary" href="/aoh/tags">Go to the tags</Button>
	</EmptyState>
{/if}
