<script lang="ts">
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { duplicateFilter } from './filter-state';
</script>

{#if duplicateFilter.isSet}
	<EmptyState title="No duplicates match" description="Try another name, confidence or reason.">
		<Button onclick={duplicateFilter.clear}>Clear filters</Button>
	</EmptyState>
{:else}
	<EmptyState
		icon={CircleCheck}
		title="No duplicates to review"
		description="Tags that look like two names for one thing appear here. Nothing is merged automatically."
	>
		<Button href="/aoh/tags">See all tags</Button>
	</EmptyState>
{/if}
