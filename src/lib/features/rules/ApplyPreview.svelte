<!-- @component What saving or resuming a rule does to today's items or tags. -->
<script lang="ts" module>
	export const SKIP_REASON = 'locked, with too many tags, or against a group’s settings';
</script>

<script lang="ts">
	import type { Effect } from '$lib/contract/operation';
	import { counted, quoted } from '$lib/contract/wording';
	import ExactName from '$lib/shared/tags/ExactName.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import { formatNumber } from '$lib/ui/format';
	import EffectInWords from '../items/EffectInWords.svelte';

	const MOST_NAMES = 200;

	let { effect, isApplied }: { effect: Effect; isApplied: boolean } = $props();

	const { tidy, rules = [] } = $derived(effect);
	const changing = $derived(tidy?.filter(({ problem }) => !problem) ?? []);
	const merges = $derived(changing.filter(({ merges_into }) => merges_into).length);
</script>

{#if !isApplied}
	<p class="text-muted">Today’s items and tags stay as they are.</p>
{:else if !tidy}
	<EffectInWords {effect} outcome="change" skipReason={SKIP_REASON} />
	{#if rules.length === 1}
		<div class="flex flex-wrap gap-1">
			{#each rules[0]!.removed as name (name)}<Chip tone="danger" text="− {name}" />{/each}
			{#each rules[0]!.added as name (name)}<Chip tone="success" text="+ {name}" />{/each}
		</div>
	{/if}
{:else if tidy.length === 0}
	<p class="text-muted">These steps change none of today’s names.</p>
{:else}
	<p class="text-base font-semibold tabular-nums">
		{counted(changing.length - merges, 'tag')} will be renamed, and {formatNumber(merges)} merged
	</p>
	<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
	<ul
		aria-label="Names before and after"
		aria-live="off"
		tabindex="0"
		class="max-h-48 overflow-y-auto"
	>
		{#each tidy.slice(0, MOST_NAMES) as { id, from, to, merges_into, problem } (id)}
			<li class="grid grid-cols-2 gap-3 py-0.5">
				<span class="text-muted"><bdi><ExactName text={from} /></bdi></span>
				{#if problem}
					<span class="text-warning">Not changed. {problem}</span>
				{:else if merges_into}
					<span class="text-accent-ink">Merges into {quoted(merges_into)}</span>
				{:else}
					<span><bdi><ExactName text={to} /></bdi></span>
				{/if}
			</li>
		{/each}
		{#if tidy.length > MOST_NAMES}
			<li class="py-0.5 text-muted">and {formatNumber(tidy.length - MOST_NAMES)} more</li>
		{/if}
	</ul>
{/if}
