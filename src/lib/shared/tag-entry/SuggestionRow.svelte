<script lang="ts">
	import Star from '@lucide/svelte/icons/star';
	import type { Suggestion } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import { tagTree } from '../tags/tree.svelte';

	let { suggestion }: { suggestion: Suggestion } = $props();

	const relation = $derived(suggestion.match === 'successor' ? 'in place of' : 'alias');
	const path = $derived(
		tagTree.forest
			.lineOf(suggestion.parent_id)
			.map(({ text }) => text)
			.reverse()
	);
</script>

<span class="min-w-0 flex-1 py-1">
	<span class="block truncate">
		<bdi class="font-medium">{suggestion.text}</bdi>
		{#if suggestion.matched_alias}
			<span class="text-xs text-muted">{relation} <bdi>{suggestion.matched_alias}</bdi></span>
		{/if}
		{#if path.length > 0}
			<span class="text-xs text-muted" title={path.join(' › ')}>
				in <bdi>{path.join(' › ')}</bdi>
			</span>
		{/if}
	</span>
	{#if suggestion.description}
		<span class="block truncate text-xs text-muted">{suggestion.description}</span>
	{/if}
</span>
{#if suggestion.match === 'favourite'}
	<Star class="size-3.5 fill-current text-accent-ink" role="img" aria-label="Favourite" />
{/if}
<span class="text-xs whitespace-nowrap text-muted tabular-nums">
	{suggestion.group ? 'Group' : counted(suggestion.usage_count, 'item')}
</span>
