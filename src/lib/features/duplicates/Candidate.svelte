<!-- @component One tag of a group, with what is needed to judge it. -->
<script lang="ts">
	import { createQuery } from '@tanstack/svelte-query';
	import type { Tag } from '$lib/contract/tag';
	import { counted, listed } from '$lib/contract/wording';
	import { itemHref, tagHref } from '$lib/shared/navigation/links';
	import ExactName from '$lib/shared/tags/ExactName.svelte';
	import TagBadges from '$lib/shared/tags/TagBadges.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { sampleOptions } from './queries';

	interface Props {
		tag: Tag;
		fate: 'kept' | 'merged' | 'left out';
		onkeep: () => void;
		/** Leaves the tag out of the group, or takes it back in. */
		ontoggle?: () => void;
	}

	let { tag, fate, onkeep, ontoggle }: Props = $props();

	const FATES = { kept: 'Kept', merged: 'Becomes an alias', 'left out': 'Left out' };

	const sample = createQuery(() => sampleOptions(tag));
	const toggleLabel = $derived(fate === 'left out' ? 'Include' : 'Leave out');
</script>

<div
	class={[
		'flex min-w-0 flex-col rounded-xl border',
		fate === 'kept' && 'border-accent ring-1 ring-accent',
		fate === 'merged' && 'border-line-strong',
		fate === 'left out' && 'border-dashed border-line-strong bg-canvas text-muted'
	]}
>
	<label class="flex items-center gap-2.5 px-4 pt-3.5 pb-2 has-enabled:cursor-pointer">
		<input
			type="radio"
			name="survivor"
			class="size-3.5 shrink-0"
			checked={fate === 'kept'}
			disabled={fate === 'left out'}
			onchange={onkeep}
		/>
		<bdi class="mr-auto min-w-0 text-base font-semibold wrap-anywhere">
			<ExactName text={tag.text} />
		</bdi>
		<TagBadges {tag} />
		<Badge tone={fate === 'kept' ? 'accent' : 'neutral'}>{FATES[fate]}</Badge>
	</label>
	<div class="flex grow flex-col gap-1 px-4 pb-3 wrap-anywhere">
		{#if tag.description}<p dir="auto" class="line-clamp-2">{tag.description}</p>{/if}
		{#if tag.aliases.length > 0}<p class="text-xs text-muted">Also {listed(tag.aliases)}</p>{/if}
		<ul aria-label="Items with {tag.text}" class="text-muted sm:min-h-18">
			{#each sample.data ?? [] as { id, title } (id)}
				<li class="flex">
					<a href={itemHref(id)} {title} dir="auto" class="truncate leading-6 hover:underline">
						{title}
					</a>
				</li>
			{/each}
		</ul>
	</div>
	<div class="flex h-10 items-center justify-between border-t pr-1.5 pl-4">
		<a class="link tabular-nums" href={tagHref(tag.id)}>{counted(tag.usage_count, 'item')}</a>
		{#if ontoggle}
			<Button variant="ghost" size="sm" aria-label="{toggleLabel} {tag.text}" onclick={ontoggle}>
				{toggleLabel}
			</Button>
		{/if}
	</div>
</div>
