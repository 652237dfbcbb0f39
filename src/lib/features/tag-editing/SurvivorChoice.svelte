<script lang="ts">
	import X from '@lucide/svelte/icons/x';
	import type { Tag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import TagBadges from '$lib/shared/tags/TagBadges.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';

	interface Props {
		tags: Tag[];
		survivor?: Tag;
		onchoose: (tag: Tag) => void;
		onremove: (tag: Tag) => void;
	}

	let { tags, survivor, onchoose, onremove }: Props = $props();
	const name = $props.id();
</script>

<fieldset class="min-w-0">
	<legend class="mb-1.5 font-medium">Tag to keep</legend>
	<div class="max-h-60 divide-y overflow-y-auto rounded-lg border">
		{#each tags as tag (tag.id)}
			{@const isKept = tag.id === survivor?.id}
			<div class={['flex items-center pr-1.5', isKept && 'bg-accent-soft']}>
				<label class="flex h-9 min-w-0 flex-1 cursor-pointer items-center gap-2.5 pr-2 pl-3">
					<input
						type="radio"
						{name}
						class="size-3.5 shrink-0"
						checked={isKept}
						disabled={tag.status !== 'active'}
						onchange={() => onchoose(tag)}
					/>
					<bdi class="truncate font-medium" title={tag.text}>{tag.text}</bdi>
					<TagBadges {tag} />
					{#if isKept}<Badge tone="accent">Kept</Badge>{/if}
					<span class="ml-auto whitespace-nowrap text-muted tabular-nums">
						{counted(tag.usage_count, 'item')}
					</span>
				</label>
				<IconButton
					label="Leave {tag.text} out"
					icon={X}
					size="icon-sm"
					disabled={tags.length === 1}
					onclick={() => onremove(tag)}
				/>
			</div>
		{/each}
	</div>
</fieldset>
