<!-- @component Shows where a long text changed, and the rest of it on request. -->
<script lang="ts">
	import { shortened, textChange } from './text-change';

	/** A text that only came or went with its record is not marked as a change. */
	let { before, after, isEdit }: { before: string; after: string; isEdit: boolean } = $props();

	let isWhole = $state(false);
	const whole = $derived(textChange(before, after));
	const short = $derived(shortened(whole));
	const { lead, removed, added, tail } = $derived(isWhole ? whole : short);
</script>

<p dir="auto" class={['w-fit', isWhole && 'whitespace-pre-line']}>
	{#if isEdit}
		{lead}{#if removed}<del class="rounded-xs bg-danger-soft px-0.5 text-danger">
				{removed}
			</del>{/if}{#if added}<ins
				class="rounded-xs bg-success-soft px-0.5 text-success no-underline"
			>
				{added}
			</ins>{/if}{tail}
	{:else}
		{removed || added}
	{/if}
</p>
{#if JSON.stringify(short) !== JSON.stringify(whole)}
	<button
		type="button"
		class="link leading-6"
		aria-expanded={isWhole}
		onclick={() => (isWhole = !isWhole)}
	>
		{isWhole ? 'Show less' : 'Show the whole text'}
	</button>
{/if}
