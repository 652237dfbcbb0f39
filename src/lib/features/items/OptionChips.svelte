<!-- @component The system tags of some items, as toggles that are on, off or mixed. -->
<script lang="ts">
	import type { Facets, TagCount } from '$lib/contract/item';
	import type { ItemSelection } from '$lib/contract/item-filter';
	import Button from '$lib/ui/Button.svelte';
	import { queryClient } from '../api/queries';
	import { runOperation } from '../operations/run';

	let { target, facets }: { target: ItemSelection; facets: Facets } = $props();

	const pending = $state<Record<string, boolean | undefined>>({});
	const stateOf = ({ id, count }: TagCount) =>
		pending[id] ?? (count > 0 && (count === facets.total || ('mixed' as const)));

	async function toggle(option: TagCount): Promise<void> {
		if (pending[option.id] !== undefined) return;
		const isOn = stateOf(option) !== true;
		pending[option.id] = isOn;
		await runOperation({ kind: 'tag_items', ...target, [isOn ? 'add' : 'remove']: [option.text] });
		await queryClient.refetchQueries({ queryKey: ['items', 'facets'], type: 'active' });
		pending[option.id] = undefined;
	}
</script>

<div role="group" aria-label="Options" class="flex flex-wrap gap-1.5">
	{#each facets.system_tags as option (option.id)}
		{@const pressed = stateOf(option)}
		<Button
			aria-pressed={pressed}
			variant={pressed === true ? 'primary' : undefined}
			onclick={() => toggle(option)}
		>
			{option.text}
			{#if pressed === 'mixed'}<span class="text-xs text-muted">on some</span>{/if}
		</Button>
	{/each}
</div>
