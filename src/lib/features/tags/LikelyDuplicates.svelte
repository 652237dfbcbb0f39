<!-- @component The tags that probably mean the same as this one. With none, it shows nothing. -->
<script lang="ts">
	import Merge from '@lucide/svelte/icons/merge';
	import type { Tag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { tagHref } from '$lib/shared/navigation/links';
	import { onlyProposes } from '$lib/shared/proposals/offer';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import { confidence } from '../duplicates/groups';
	import { likelyDuplicatesQuery, type LikelyDuplicate } from '../duplicates/queries';
	import type { TagActions } from '../tag-editing/actions.svelte';
	import FactSection from './FactSection.svelte';

	let { tag, actions }: { tag: Tag; actions: TagActions } = $props();

	const query = likelyDuplicatesQuery(() => tag);
	const duplicates = $derived(query.data ?? []);

	function merge(chosen: LikelyDuplicate[]): void {
		const survivor = chosen.find(({ isBetter }) => isBetter)?.other ?? tag;
		actions.task = { kind: 'merge', tags: [tag, ...chosen.map(({ other }) => other)], survivor };
	}
</script>

{#if duplicates.length > 0}
	<FactSection
		title="Likely duplicates"
		action={duplicates.length > 1
			? { label: 'Merge all', icon: Merge, role: 'administrator', run: () => merge(duplicates) }
			: undefined}
	>
		<ul>
			{#each duplicates as duplicate (duplicate.other.id)}
				{@const { id, text, usage_count } = duplicate.other}
				{@const { label, tone } = confidence(duplicate)}
				<li title={duplicate.reason} class="flex min-h-8 items-center gap-2">
					<a
						href={tagHref(id)}
						dir="auto"
						class="min-w-0 font-medium wrap-anywhere hover:underline"
					>
						{text}
					</a>
					<Badge {tone}>{label}</Badge>
					<span class="ml-auto shrink-0 text-muted tabular-nums">
						{counted(usage_count, 'item')}
					</span>
					{#if may('administrator')}
						<IconButton
							label="Merge with {text}"
							icon={Merge}
							size="icon-sm"
							class="-mr-1"
							onclick={() => merge([duplicate])}
						/>
					{/if}
				</li>
			{/each}
		</ul>
		{#if onlyProposes()}
			<Button size="sm" icon={Merge} class="mt-1" onclick={() => merge(duplicates.slice(0, 1))}>
				Propose a merge
			</Button>
		{/if}
	</FactSection>
{/if}
