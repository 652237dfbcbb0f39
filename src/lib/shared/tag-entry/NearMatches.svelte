<script lang="ts" generics="Match extends Pick<Tag, 'id' | 'text' | 'usage_count'>">
	import type { Tag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import { formatNumber } from '$lib/ui/format';

	let {
		tags,
		lead = 'Did you mean',
		onpick
	}: { tags: Match[]; lead?: string; onpick: (tag: Match) => void } = $props();
</script>

{#if tags.length > 0}
	<div class="flex min-w-0 flex-wrap items-center gap-1.5">
		<span class="text-muted">{lead}</span>
		{#each tags as tag (tag.id)}
			<Button
				size="sm"
				class="max-w-full"
				aria-label="Use {tag.text}, {counted(tag.usage_count, 'item')}"
				onclick={() => onpick(tag)}
			>
				<bdi class="truncate">{tag.text}</bdi>
				<span class="font-normal text-muted tabular-nums">{formatNumber(tag.usage_count)}</span>
			</Button>
		{/each}
	</div>
{/if}
