<script lang="ts">
	import '../app.css';
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import { QueryClientProvider } from '@tanstack/svelte-query';
	import { queryClient } from '$lib/shared/query-client';
	import Shell from '$lib/shell/Shell.svelte';
	import Doorway from '$lib/shell/sign-in/Doorway.svelte';
	import Button from '$lib/ui/Button.svelte';
	import type { LayoutProps, Snapshot } from './$types';

	let { data, children }: LayoutProps = $props();

	/** Back returns to the same place in a list. The router restores only the window's scroll. */
	export const snapshot: Snapshot<number> = {
		capture: () => document.querySelector('main')?.scrollTop ?? 0,
		restore: (top) => document.querySelector('main')?.scrollTo(0, top)
	};
</script>

{#if data.isOutside}
	{@render children()}
{:else if data.failure}
	<Doorway
		icon={CircleAlert}
		title="Tagwright could not be opened"
		description={data.failure.userMessage}
		correlationId={data.failure.correlationId}
	>
		<Button variant="primary" onclick={() => location.reload()}>Try again</Button>
	</Doorway>
{:else}
	<QueryClientProvider client={queryClient}>
		<Shell>{@render children()}</Shell>
	</QueryClientProvider>
{/if}
