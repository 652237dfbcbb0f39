<script lang="ts">
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import { counted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import GroupReview from './GroupReview.svelte';
	import NoDuplicates from './NoDuplicates.svelte';
	import type { Queue } from './queue.svelte';
	import UpNext from './UpNext.svelte';

	let { queue }: { queue: Queue } = $props();
</script>

{#if queue.waiting[0]}
	<div data-holds-rows class="gutter mx-auto flex w-full max-w-4xl flex-col gap-8 py-6 md:py-8">
		<GroupReview group={queue.waiting[0]} {queue} />
		<UpNext groups={queue.waiting.slice(1, 7)} />
	</div>
{:else if queue.query.isError || !queue.query.data || queue.remaining > 0}
	<NotLoaded what="The duplicates" query={queue.query} />
{:else if queue.skippedKeys.length > 0}
	<EmptyState
		icon={CircleCheck}
		title="That was the last group"
		description="You {queue.skippedAs} {counted(queue.skippedKeys.length, 'group')}."
	>
		<Button onclick={() => queue.revisitSkipped()}>Review skipped groups</Button>
	</EmptyState>
{:else}
	<NoDuplicates />
{/if}
