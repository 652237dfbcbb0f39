<!-- @component The items whose choices are not saved, each with the reason and a way to it. -->
<script lang="ts">
	import { counted } from '$lib/contract/wording';
	import CorrelationId from '$lib/shared/failures/CorrelationId.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import ChangeChips from './ChangeChips.svelte';
	import type { Run } from './run.svelte';
	import type { Visit } from './visit.svelte';

	let { run, visits }: { run: Run; visits: Visit[] } = $props();
</script>

<Notice tone="danger">
	<p class="font-semibold">{counted(visits.length, 'change was', 'changes were')} not saved</p>
	<ul class="flex max-h-40 flex-col gap-2 overflow-y-auto">
		{#each visits as visit (visit.item.id)}
			<li class="flex flex-wrap items-start gap-x-2 gap-y-1">
				<div class="flex min-w-48 flex-1 flex-wrap items-center gap-x-2 gap-y-1">
					<bdi class="line-clamp-2 font-medium">{visit.title}</bdi>
					{#if visit.unsaved}<ChangeChips change={visit.unsaved} />{/if}
					<p class="basis-full">{visit.problem?.userMessage ?? 'You left it without saving.'}</p>
					{#if visit.problem}<CorrelationId id={visit.problem.correlationId} />{/if}
				</div>
				{#if visit !== run.current}
					<Button size="sm" aria-label="Open: {visit.title}" onclick={() => run.open(visit)}>
						Open
					</Button>
				{/if}
				<Button size="sm" aria-label="Discard: {visit.title}" onclick={() => run.discard(visit)}>
					Discard
				</Button>
			</li>
		{/each}
	</ul>
</Notice>
