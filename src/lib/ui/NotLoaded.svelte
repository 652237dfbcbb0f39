<!-- @component Stands in for what a query has yet to give: a skeleton, or why it failed. -->
<script lang="ts">
	import CircleAlert from '@lucide/svelte/icons/circle-alert';
	import Button from './Button.svelte';
	import EmptyState from './EmptyState.svelte';
	import Skeleton from './Skeleton.svelte';

	interface Props {
		/** The start of a sentence: "The tags". */
		what: string;
		query: { error: Error | null; refetch: () => unknown } | undefined;
		rows?: number;
	}

	let { what, query, rows }: Props = $props();
</script>

{#if query?.error}
	<EmptyState
		icon={CircleAlert}
		title="{what} could not be loaded"
		description={query.error.message}
	>
		<Button onclick={() => query.refetch()}>Try again</Button>
	</EmptyState>
{:else}
	<Skeleton {rows} />
{/if}
