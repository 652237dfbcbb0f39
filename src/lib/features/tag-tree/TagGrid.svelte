<!-- @component One side's rows, of which only those in view are drawn. It is one tab stop. -->
<script lang="ts">
	import { untrack, type Snippet } from 'svelte';
	import type { HTMLAttributes } from 'svelte/elements';
	import { goto } from '$app/navigation';
	import type { TreeTag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import { tagHref } from '$lib/shared/navigation/links';
	import type { Action } from '$lib/ui/action';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Menu from '$lib/ui/Menu.svelte';
	import { DropTarget, startDrag } from './dragging.svelte';
	import type { Organiser } from './organiser.svelte';
	import type { Side } from './side.svelte';

	interface Props extends Omit<HTMLAttributes<HTMLElement>, 'children'> {
		organiser: Organiser;
		side: Side;
		rowRem: number;
		rowAttributes?: (at: number) => HTMLAttributes<HTMLElement>;
		/** Keys besides those that every list has. */
		keys?: (at: number) => Record<string, () => unknown>;
		/** Dragged tags have rested on this row. */
		onlinger?: (tag: TreeTag) => void;
		/** The cells between the checkbox and the menu. Their controls take the `tabindex`. */
		cells: Snippet<[{ tag: TreeTag; at: number; tabindex: number }]>;
	}

	let { organiser, side, rowRem, rowAttributes, keys, onlinger, cells, ...rest }: Props = $props();

	const SPARE_ROWS = 4;
	const mayEdit = may('editor');
	const rowPx = $derived(rowRem * parseFloat(getComputedStyle(document.documentElement).fontSize));
	const target = new DropTarget<TreeTag>((tag) => onlinger?.(tag));

	let scrollTop = $state(0);
	let height = $state(0);

	const inView = $derived(Math.ceil(height / rowPx));
	const first = $derived(Math.max(0, Math.floor(scrollTop / rowPx) - SPARE_ROWS));
	const tabStop = $derived(Math.max(0, side.index));
	// The cursor's row is always drawn, or scrolling would drop the focus, or end a drag.
	const drawn = $derived(
		[
			...new Set([
				tabStop,
				...Array.from({ length: inView + 2 * SPARE_ROWS }, (_, at) => first + at)
			])
		]
			.sort((one, other) => one - other)
			.flatMap((at) => (side.tags[at] ? { at, tag: side.tags[at] } : []))
	);

	// A row that an edit moved or took away has lost the focus.
	$effect(() => {
		void side.tags;
		untrack(() => {
			const isLost = side.cursorId && document.activeElement === document.body;
			if (isLost && organiser.side === side) void side.goTo(side.index, { preventScroll: true });
		});
	});

	function onkeydown(event: KeyboardEvent, tag: TreeTag, at: number): void {
		const isOnRow = event.target === event.currentTarget;
		const go = (to: number) => () => {
			if (event.shiftKey && mayEdit)
				side.picks.set(side.tags.slice(Math.max(0, Math.min(at, to)), Math.max(at, to) + 1), true);
			return side.goTo(to);
		};
		const handlers: Record<string, () => unknown> = {
			ArrowDown: go(at + 1),
			ArrowUp: go(at - 1),
			PageDown: go(at + inView - 1),
			PageUp: go(at - inView + 1),
			Home: go(0),
			End: go(side.tags.length - 1),
			...keys?.(at),
			...(isOnRow && {
				' ': () => mayEdit && side.picks.toggle(tag, event.shiftKey),
				Enter: () => organiser.branches.remember().then(() => goto(tagHref(tag.id)))
			})
		};
		const handler = handlers[event.key];
		if (!handler || event.defaultPrevented || event.altKey || event.metaKey || event.ctrlKey)
			return;
		event.preventDefault();
		handler();
	}

	function onclick(event: MouseEvent, tag: TreeTag): void {
		if (!mayEdit || (event.target as Element).closest('a, button, label')) return;
		if (event.shiftKey || event.ctrlKey || event.metaKey) side.picks.toggle(tag, event.shiftKey);
	}

	function dropOn(tag: TreeTag): Action | undefined {
		const move = organiser.dragged && organiser.move(organiser.dragged, tag);
		return move?.disabled ? undefined : move;
	}
</script>

<div
	bind:this={side.element}
	bind:clientHeight={height}
	aria-rowcount={side.tags.length}
	aria-multiselectable={mayEdit || undefined}
	aria-readonly={!mayEdit || undefined}
	class="min-h-0 flex-1 scroll-pb-24 overflow-y-auto"
	onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
	{...rest}
>
	<!-- The last rows must be able to clear the selection bar. -->
	<div role="rowgroup" class="relative mb-28" style:height="{side.tags.length * rowPx}px">
		{#each drawn as { tag, at } (tag.id)}
			{@const tabindex = at === tabStop ? 0 : -1}
			{@const isSelected = side.picks.has(tag)}
			<div
				role="row"
				{tabindex}
				data-title={at === tabStop || undefined}
				aria-rowindex={at + 1}
				aria-selected={mayEdit ? isSelected : undefined}
				draggable={mayEdit}
				class={[
					'absolute inset-x-0 flex items-center gap-2 pr-2 pl-4 -outline-offset-2 md:pl-6',
					mayEdit ? 'select-none' : 'pr-4 md:pr-6',
					at === side.index &&
						side === organiser.side &&
						'shadow-[inset_2px_0_var(--color-accent)]',
					target.over === tag && 'outline-2 outline-accent-ink',
					isSelected || target.over === tag ? 'bg-accent-soft' : 'hover:bg-canvas'
				]}
				style:top="{at * rowPx}px"
				style:height="{rowPx}px"
				onfocusin={() => (side.cursorId = tag.id)}
				onpointerdown={() => (side.cursorId = tag.id)}
				onkeydown={(event) => onkeydown(event, tag, at)}
				onclick={(event) => onclick(event, tag)}
				ondragstart={(event) => startDrag(event, organiser, side, tag)}
				{...target.handlers(tag, () => dropOn(tag))}
				{...rowAttributes?.(at)}
			>
				{#if mayEdit}
					<div role="gridcell" class="flex self-stretch">
						<Checkbox
							aria-label="Select {tag.text}"
							tabindex={-1}
							checked={isSelected}
							onclick={(event) => side.picks.toggle(tag, event.shiftKey)}
						/>
					</div>
				{/if}
				{@render cells({ tag, at, tabindex })}
				{#if mayEdit}
					<div role="gridcell" class="flex">
						<Menu label="Actions for {tag.text}" {tabindex} actions={organiser.menuOf(side, tag)} />
					</div>
				{/if}
			</div>
		{/each}
	</div>
</div>
