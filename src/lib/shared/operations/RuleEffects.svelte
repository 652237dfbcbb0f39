<!-- @component What standing rules do within an operation, before it runs or afterwards. Absent if nothing. -->
<script lang="ts">
	import ArrowRight from '@lucide/svelte/icons/arrow-right';
	import Workflow from '@lucide/svelte/icons/workflow';
	import type { Effect } from '$lib/contract/operation';
	import { summariseRuleEffects } from '$lib/contract/rule';
	import { counted } from '$lib/contract/wording';
	import Chip from '$lib/ui/Chip.svelte';
	import Notice from '$lib/ui/Notice.svelte';

	const FIRST_RULES = 3;
	const FIRST_NAMES = 6;

	let { effect, isDone = false }: { effect: Effect; isDone?: boolean } = $props();
	let showsAll = $state(false);

	const { rules = [], tidied_names: names = [] } = $derived(effect);
	const summary = $derived(summariseRuleEffects(effect, isDone));
</script>

{#if summary}
	<section aria-label="Rules">
		<Notice>
			<h3 class="flex gap-2 font-medium"><Workflow class="mt-0.5 text-accent-ink" />{summary}</h3>
			{#if rules.length > 0}
				<ul class="flex flex-col gap-1.5">
					{#each rules.slice(0, showsAll ? undefined : FIRST_RULES) as rule (rule.text)}
						<li class="flex flex-wrap items-center gap-x-1 gap-y-0.5">
							<bdi class="mr-auto pr-2 text-muted">{rule.text}</bdi>
							{#each rule.removed as name (name)}<Chip tone="danger" text="− {name}" />{/each}
							{#each rule.added as name (name)}<Chip tone="success" text="+ {name}" />{/each}
							<span class="pl-1 tabular-nums">{counted(rule.items, 'item')}</span>
						</li>
					{/each}
				</ul>
			{/if}
			{#if names.length > 0}
				<ul aria-label="Tidied names" class="flex flex-wrap gap-x-4 gap-y-1">
					{#each names.slice(0, showsAll ? undefined : FIRST_NAMES) as { from, to } (from)}
						<li class="flex min-w-0 items-center gap-1">
							<bdi class="text-muted">{from}</bdi>
							<ArrowRight class="size-3.5 text-muted" />
							<span class="sr-only">becomes</span>
							<Chip text={to} />
						</li>
					{/each}
				</ul>
			{/if}
			{#if rules.length > FIRST_RULES || names.length > FIRST_NAMES}
				<button
					type="button"
					class="link self-start leading-6"
					onclick={() => (showsAll = !showsAll)}
				>
					{showsAll ? 'Show fewer' : 'Show the rest'}
				</button>
			{/if}
		</Notice>
	</section>
{/if}
