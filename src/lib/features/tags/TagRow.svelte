<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import { tagHref } from '$lib/shared/navigation/links';
	import ColourDot from '$lib/shared/tags/ColourDot.svelte';
	import TagBadges from '$lib/shared/tags/TagBadges.svelte';
	import type { Action } from '$lib/ui/action';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Menu from '$lib/ui/Menu.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';

	interface Props {
		tag: Tag;
		/** The count that fills the bar. */
		mostUsed: number;
		/** Whether the table has that column. A tag with no description gives the room to its name. */
		showsDescriptions: boolean;
		time: string | null;
		isSelected: boolean;
		ontoggle: (asRange: boolean) => void;
		onfocusin: () => void;
		actions: Action[];
	}

	let { tag, mostUsed, showsDescriptions, time, isSelected, ontoggle, onfocusin, actions }: Props =
		$props();

	const aliases = $derived(tag.aliases.join(', '));
	// The keys act on the selection, which need not be this row.
	const menu = $derived(actions.map((action) => ({ ...action, keys: undefined })));
</script>

<tr
	{onfocusin}
	class={[
		'h-10 border-b has-focus-visible:shadow-[inset_2px_0_var(--color-accent)]',
		isSelected ? 'bg-accent-soft' : 'hover:bg-canvas'
	]}
>
	<td class="pl-4 md:pl-6">
		{#if may('administrator')}<Checkbox
				aria-label="Select {tag.text}"
				class="h-9 w-full align-middle"
				checked={isSelected}
				onclick={(event) => ontoggle(event.shiftKey)}
			/>{/if}
	</td>
	<th
		scope="row"
		colspan={showsDescriptions && !tag.description ? 2 : 1}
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
			{#if aliases}
				<span class="min-w-0 flex-1 truncate text-xs text-muted" title={aliases}>
					also {aliases}
				</span>
			{/if}
		</div>
	</th>
	{#if showsDescriptions && tag.description}
		<td class="truncate pr-4 text-muted normal-nums" title={tag.description}>{tag.description}</td>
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
