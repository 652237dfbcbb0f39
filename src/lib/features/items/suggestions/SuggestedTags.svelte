<!-- @component Offers tags to add, with the reason for the first, or for the one that is pointed at. -->
<script lang="ts">
	import Check from '@lucide/svelte/icons/check';
	import Plus from '@lucide/svelte/icons/plus';
	import type { SuggestedTag } from '$lib/contract/discovery';

	interface Props {
		suggestions: SuggestedTag[];
		/** Those that have been taken, and keep their place. */
		added?: string[];
		/** In a list's row, the tags keep to one line, unless it is as narrow as a card. */
		inRow?: boolean;
		/** Shows the digit that adds each. */
		numbered?: boolean;
		onpick: (text: string) => void;
	}

	let { suggestions, added = [], inRow = false, numbered = false, onpick }: Props = $props();

	let pointed = $state<string>();
	const explained = $derived(suggestions.find(({ text }) => text === pointed) ?? suggestions[0]);
</script>

<!-- Its two lines are kept when it is empty, so that nothing below jumps. -->
<div
	class={[
		'flex min-h-11 min-w-0 flex-col gap-1 text-xs',
		inRow && 'flex-1 basis-48 @max-md:basis-full'
	]}
>
	<div class={['flex min-w-0 items-center gap-1', inRow ? '@max-2xs:flex-wrap' : 'flex-wrap']}>
		{#if !inRow && explained}<span class="mr-1 text-muted">Suggested</span>{/if}
		{#each suggestions as { text, reason }, place (text)}
			<button
				type="button"
				title={reason}
				aria-pressed={added.includes(text) || undefined}
				class="relative inline-flex h-6 max-w-full min-w-0 items-center gap-0.5 rounded-md border border-dashed border-line-strong pr-1.5 pl-1 font-medium text-muted hover:bg-subtle hover:text-ink aria-pressed:border-solid aria-pressed:border-success/20 aria-pressed:bg-success-soft aria-pressed:text-success"
				onpointerenter={() => (pointed = text)}
				onfocus={() => (pointed = text)}
				onclick={() => onpick(text)}
			>
				{#if added.includes(text)}
					<Check class="size-3" />
				{:else if numbered}
					<kbd aria-hidden="true" class="w-3 shrink-0 font-sans text-accent-ink">{place + 1}</kbd>
				{:else}
					<Plus class="size-3" />
				{/if}
				<span class="sr-only">Add</span>
				<bdi class="truncate">{text}</bdi>
			</button>
		{/each}
	</div>
	{#if explained}
		<p class="truncate text-muted" title={explained.reason}>
			{#if suggestions.length > 1}<bdi class="font-medium">{explained.text}</bdi> ·{/if}
			{explained.reason}
		</p>
	{/if}
</div>
