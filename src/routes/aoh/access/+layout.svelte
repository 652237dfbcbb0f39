<script lang="ts">
	import Users from '@lucide/svelte/icons/users';
	import { accessTabs } from '$lib/features/access/tabs';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { page } from '$app/state';
	import type { LayoutProps } from './$types';

	let { children }: LayoutProps = $props();

	const tabs = accessTabs();
</script>

{#if tabs.some(({ href }) => href === page.url.pathname)}
	{@render children()}
{:else}
	<PageHeader title="People" />
	<EmptyState
		icon={Users}
		title={tabs.length > 0 ? 'People are managed elsewhere' : 'Nobody signs in here'}
		description={tabs.length > 0
			? 'Your organisation’s sign-in service decides who may use Tagwright, and in which role.'
			: 'To invite people and make API keys, start Tagwright with SIGN_IN=invitations.'}
	/>
{/if}
