<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import Compass from '@lucide/svelte/icons/compass';
	import { page } from '$app/state';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
</script>

{#if page.status === 404}
	<PageHeader title="Page not found" />
	<EmptyState
		icon={Compass}
		title="There is nothing at this address"
		description="The link may be mistyped or out of date."
	>
		<Button variant="primary" href="/aoh/tags">Go to the tags</Button>
	</EmptyState>
{:else}
	<PageHeader title="Error" />
	<EmptyState
		icon={CircleAlert}
		title="This page could not be shown"
		description={page.error?.message}
	>
		<Button variant="primary" onclick={() => location.reload()}>Reload</Button>
	</EmptyState>
{/if}
