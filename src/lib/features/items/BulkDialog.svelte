<script lang="ts">
	import type { Facets } from '$lib/contract/item';
	import type { ItemSelection } from '$lib/contract/item-filter';
	import type { OperationRequest } from '$lib/contract/requests';
	import Field from '$lib/ui/Field.svelte';
	import { formatNumber } from '$lib/ui/format';
	import OperationDialog from '../operations/OperationDialog.svelte';
	import type { Choice } from '../tag-entry/entry.svelte';
	import TagEntry from '../tag-entry/TagEntry.svelte';

	interface Props {
		target: ItemSelection;
		facets: Facets;
		onclose: () => void;
		ondone: () => void;
	}
	let { target, facets, onclose, ondone }: Props = $props();

	const LABELS = { add: 'Add', remove: 'Remove', from: 'Replace', to: 'With' };
	type Part = keyof typeof LABELS;
	const chosen = $state<Record<Part, Choice[]>>({ add: [], remove: [], from: [], to: [] });
	const entries = $state<Partial<Record<Part, TagEntry>>>({});
	const names = (part: Part) => chosen[part].map(({ text }) => text);

	const request = $derived.by((): OperationRequest | null => {
		const [add, remove] = [names('add'), names('remove')];
		const replace = names('from').flatMap((from) => names('to').map((to) => ({ from, to })));
		const isHalfFilled = !chosen.from.length !== !chosen.to.length;
		if (isHalfFilled || add.length + remove.length + replace.length === 0) return null;
		const create_missing = [...chosen.add, ...chosen.to].some(({ isNew }) => isNew);
		return { kind: 'tag_items', ...target, add, remove, replace, create_missing };
	});

	function isReady(): boolean {
		const unsettled = Object.values(entries).filter((entry) => !entry.isSettled());
		for (const entry of unsettled) void entry.settle();
		return unsettled.length === 0;
	}
</script>

<OperationDialog title="Edit tags" submitLabel="Apply" {request} {isReady} {onclose} {ondone}>
	<ul
		aria-label="Tags in the selection"
		class="flex flex-wrap gap-x-3 gap-y-1 text-xs wrap-anywhere"
	>
		{#each facets.tags as { id, text, count } (id)}
			<li>
				{text}
				<span class="text-muted">
					{count === facets.total
						? 'all'
						: `${formatNumber(count)} of ${formatNumber(facets.total)}`}
				</span>
			</li>
		{/each}
	</ul>
	{#each Object.keys(LABELS) as Part[] as part (part)}
		<Field label={LABELS[part]}>
			{#snippet children(control)}
				<TagEntry
					{...control}
					bind:this={entries[part]}
					multiple
					allowNew={part === 'add' || part === 'to'}
					value={chosen[part]}
					onchange={(value) => (chosen[part] = value)}
				/>
			{/snippet}
		</Field>
	{/each}
</OperationDialog>
