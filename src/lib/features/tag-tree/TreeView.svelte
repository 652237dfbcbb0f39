<!-- @component An ARIA tree of links: one tab stop, and the arrow keys within it. -->
<script lang="ts">
	import ChevronRight from '@lucide/svelte/icons/chevron-right';
	import type { TreeTag } from '$lib/contract/tag';
	import { counted } from '$lib/contract/wording';
	import { tagHref } from '$lib/shared/navigation/links';
	import ColourDot from '$lib/shared/tags/ColourDot.svelte';
	import type { TreeRow } from '$lib/shared/tags/forest';

	let { rows, ontoggle }: { rows: TreeRow[]; ontoggle: (tag: TreeTag) => void } = $props();

	let tree: HTMLElement;
	let focusedId = $state<string>();

	const indexOf = (id: string | null | undefined) => rows.findIndex(({ tag }) => tag.id === id);
	const tabStop = $derived(Math.max(0, indexOf(focusedId)));

	function onkeydown(event: KeyboardEvent, { tag, isOpen, childCount }: TreeRow, at: number): void {
		const focus = (to: number) => (tree.children[to] as HTMLElement | undefined)?.focus();
		const moves: Record<string, () => unknown> = {
			ArrowDown: () => focus(at + 1),
			ArrowUp: () => focus(at - 1),
			ArrowRight: () => (isOpen ? focus(at + 1) : childCount > 0 && ontoggle(tag)),
			ArrowLeft: () => (isOpen ? ontoggle(tag) : focus(indexOf(tag.parent_id))),
			Home: () => focus(0),
			End: () => focus(rows.length - 1)
		};
		const move = moves[event.key];
		if (!move || event.altKey || event.metaKey) return;
		event.preventDefault();
		move();
	}

	function onclick(event: MouseEvent, tag: TreeTag): void {
		if (!(event.target as Element).closest('[data-fold]')) return;
		event.preventDefault();
		ontoggle(tag);
	}
</script>

<div bind:this={tree} role="tree" aria-label="Tags" class="max-w-3xl px-2 py-2 md:px-4">
	{#each rows as row, at (row.tag.id)}
		{@const { tag, level, childCount, isOpen } = row}
		<a
			role="treeitem"
			href={tagHref(tag.id)}
			tabindex={at === tabStop ? 0 : -1}
			aria-level={level}
			aria-posinset={row.position}
			aria-setsize={row.siblingCount}
			aria-expanded={childCount > 0 ? isOpen : undefined}
			aria-selected={tag.id === focusedId}
			class="flex h-8 items-center gap-2 rounded-md pr-2 -outline-offset-2 hover:bg-subtle"
			style:padding-left="min({(level - 1) * 1.5}rem, 50%)"
			onfocus={() => (focusedId = tag.id)}
			onkeydown={(event) => onkeydown(event, row, at)}
			onclick={(event) => onclick(event, tag)}
		>
			<span
				data-fold={childCount > 0 || undefined}
				class="-mr-1 grid h-8 w-7 shrink-0 place-items-center text-muted hover:text-ink"
			>
				{#if childCount > 0}<ChevronRight class={['size-3.5', isOpen && 'rotate-90']} />{/if}
			</span>
			<ColourDot name={tag.text} />
			<bdi class={['truncate', childCount > 0 && 'font-medium']}>{tag.text}</bdi>
			{#if childCount > 0}
				<span class="shrink-0 text-xs text-muted max-sm:hidden">
					{counted(childCount, 'child', 'children')}
				</span>
			{/if}
			<span class="ml-auto shrink-0 text-muted tabular-nums">
				{counted(tag.usage_count, 'item')}
			</span>
		</a>
	{/each}
</div>
