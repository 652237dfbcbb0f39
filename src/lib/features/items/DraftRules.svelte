<!-- @component Under an item's tags: those that rules gave, and what rules will do when it is saved. -->
<script lang="ts">
	import Workflow from '@lucide/svelte/icons/workflow';
	import type { SourcedItem } from '$lib/contract/source';
	import { quoted } from '$lib/contract/wording';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import type { ItemDraft } from './draft.svelte';
	import type { RuleForecast } from './forecast.svelte';

	interface Props {
		draft: ItemDraft;
		forecast: RuleForecast;
		item?: SourcedItem;
	}

	let { draft, forecast, item }: Props = $props();

	const LINE = 'flex flex-wrap items-center gap-x-1.5 wrap-anywhere';
	let group: HTMLElement;

	const given = $derived(
		(item?.given_by_rules ?? []).flatMap(({ tag_id, rule }) => {
			const tag = draft.kept.find(({ id }) => id === tag_id);
			return tag ? { name: tag.text, rule: rule.text } : [];
		})
	);

	function setDeclined(name: string, isDeclined: boolean): void {
		// The button is about to go, and the focus must not go with it.
		group.focus();
		draft.setDeclined(name, isDeclined);
	}
</script>

{#snippet why(what: string, rule: string)}
	<span>{what}: <bdi>{rule}</bdi></span>
{/snippet}

<div
	bind:this={group}
	role="group"
	aria-label="Rules"
	aria-live="polite"
	tabindex="-1"
	class="flex flex-col gap-1 text-xs text-muted outline-none not-has-[p]:sr-only"
>
	{#each forecast.joining as { name, rule } (name)}
		<p class={LINE}>
			<Chip tone="accent" text={name} onremove={() => setDeclined(name, true)}>
				<Workflow class="-order-1 size-3" />
			</Chip>
			{@render why('Added by a rule when you save', rule)}
		</p>
	{/each}
	{#each draft.declined as name (name)}
		<p class={LINE}>
			<s class="font-medium"><bdi>{name}</bdi></s>
			<span>No rule will add it to this item.</span>
			<button type="button" class="link leading-6" onclick={() => setDeclined(name, false)}>
				Put it back<span class="sr-only">: {name}</span>
			</button>
		</p>
	{/each}
	{#each forecast.leaving as { name, rule } (name)}
		<p class={LINE}>
			<Chip tone="danger" text="− {name}" />
			{@render why('Taken off by a rule when you save', rule)}
		</p>
	{/each}
	{#each forecast.tidied as { from, to } (from)}
		<p class={LINE}>
			<Chip tone="accent" text={to}><Workflow class="-order-1 size-3" /></Chip>
			<span>A rule tidies {quoted(from)} to this when you save.</span>
		</p>
	{/each}
	{#each given as { name, rule } (name)}
		<p class={LINE}>
			<TagChip text={name}><Workflow class="-order-1 size-3" /></TagChip>
			{@render why('Given by a rule', rule)}
		</p>
	{/each}
</div>
