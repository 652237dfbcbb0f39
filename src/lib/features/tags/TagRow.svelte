<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import { tagHref } from '$lib/shared/navigation/links';
	import { urlState } from '$lib/shared/navigation/url-state';
	import ColourDot from '$lib/shared/tags/ColourDot.svelte';
	import TagBadges from '$lib/shared/tags/TagBadges.svelte';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import type { Action } from '$lib/ui/action';
	import Button from '$lib/ui/Button.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Menu from '$lib/ui/Menu.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';

	interface Props {
		tag: Tag;
		/** The count that fills the bar. */
		mostUsed: number;
		/** Whether the table has these columns. */
		showsDescriptions: boolean;
		showsParents: boolean;
		/** Without it, a tag with no description gives the room to its name. */
		asksForDescriptions: boolean;
		/** Whether its description's editor is open under it. */
		isEditing: boolean;
		ondescribe: () => void;
		/** Takes back the description that was just saved. */
		onundo?: () => unknown;
		time: string | null;
		isSelected: boolean;
		ontoggle: (asRange: boolean) => void;
		onfocusin: () => void;
		actions: Action[];
	}

	let {
		tag,
		mostUsed,
		showsDescriptions,
		showsParents,
		asksForDescriptions,
		isEditing,
		ondescribe,
		onundo,
		time,
		isSelected,
		ontoggle,
		onfocusin,
		actions
	}: Props = $props();

	const aliases = $derived(tag.aliases.join(', '));
	const parent = $derived(tag.status === 'active' && tagTree.forest.lineOf(tag.parent_id)[0]);
	const isEditable = $derived(tag.status === 'active' && may('administrator'));
	const fillsDescription = $derived(!!tag.description || (asksForDescriptions && isEditable));
	// The keys act on the selection, which need not be this row.
	const menu = $derived(actions.map((action) => ({ ...action, keys: undefined })));
</script>

<tr
	{onfocusin}
	class={[
		'h-10 has-focus-visible:shadow-[inset_2px_0_var(--color-accent)]',
		!isEditing && 'border-b',
		isSelected ? 'bg-accent-soft' : isEditing ? 'bg-canvas' : 'hover:bg-canvas'
	]}
>
	<td class="pl-4 md:pl-6">
		{#if may('editor')}<Checkbox
				aria-label="Select {tag.text}"
				class="h-9 w-full align-middle"
				checked={isSelected}
				onclick={(event) => ontoggle(event.shiftKey)}
			/>{/if}
	</td>
	<th
		scope="row"
		colspan={showsDescriptions && !fillsDescription ? 2 : 1}
		class="text-left font-normal normal-nums sm:pr-4"
	>
		<div class="flex items-center gap-2">
			<a
				href={tagHref(tag.id)}
				dir="auto"
				data-title
				class="min-w-6 scroll-my-20 rounded-xs py-1.5 font-medium wrap-anywhere hover:underline"
			>
				{tag.text}
			</a>
			<ColourDot name={tag.text} />
			<TagBadges {tag} />
			{#if parent && !showsParents}
				<span class="min-w-0 flex-1 truncate text-xs text-muted">in <bdi>{parent.text}</bdi></span>
			{/if}
			{#if aliases}
				<span class="min-w-0 flex-1 truncate text-xs text-muted" title={aliases}>
					also {aliases}
				</span>
			{/if}
			{#if !(showsDescriptions && fillsDescription)}{@render undo()}{/if}
		</div>
	</th>
	{#if showsDescriptions && fillsDescription}
		<td class="pr-4 text-muted normal-nums" title={tag.description || undefined}>
			<div class={['flex items-center gap-2', isEditing && 'invisible']}>
				{#if isEditable}
					<button
						type="button"
						dir="auto"
						class={[
							'h-8 min-w-0 flex-1 cursor-text truncate rounded-xs text-start hover:text-ink',
							!tag.description && 'italic'
						]}
						onclick={ondescribe}
					>
						{tag.description || 'Add a description'}
					</button>
				{:else}
					<span dir="auto" class="truncate">{tag.description}</span>
				{/if}
				{@render undo()}
			</div>
		</td>
	{/if}
	{#if showsParents}
		<td class="truncate pr-4 normal-nums">
			{#if parent}
				<a
					href={urlState.href({ parent_id: parent.id, page: null })}
					aria-label="Show the tags under {parent.text}"
					title={parent.text}
					class="rounded-xs py-1.5 text-muted hover:underline"
				>
					<bdi>{parent.text}</bdi>
				</a>
			{/if}
		</td>
	{/if}
	<td class={['text-right', tag.status !== 'active' && 'text-muted']}>
		{formatNumber(tag.usage_count)}
	</td>
	<td class="pl-3 max-sm:hidden">
		{#if tag.usage_count > 0}
			<div
				class="h-1.5 min-w-0.5 rounded-full bg-accent/45"
				style:width="{(100 * tag.usage_count) / mostUsed}%"
			></div>
		{/if}
	</td>
	<td class="text-right text-muted max-md:hidden"><RelativeTime {time} /></td>
	<td class="pr-2 text-right md:pr-4">
		<Menu label="Actions for {tag.text}" actions={menu} />
	</td>
</tr>

{#snippet undo()}
	{#if onundo}
		<Button
			size="sm"
			variant="ghost"
			class="ml-auto"
			aria-label="Undo the description of {tag.text}"
			onclick={onundo}
		>
			Undo
		</Button>
	{/if}
{/snippet}
