<script lang="ts">
	import ChevronDown from '@lucide/svelte/icons/chevron-down';
	import { isDialogOpen } from '$lib/shared/actions/shortcuts';
	import Badge from '$lib/ui/Badge.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import IconButton from '$lib/ui/IconButton.svelte';
	import RelativeTime from '$lib/ui/RelativeTime.svelte';
	import AnswerChoice from './AnswerChoice.svelte';
	import type { Entry } from './entry';
	import type { Inbox } from './inbox.svelte';
	import ProposalSteps from './ProposalSteps.svelte';
	import type { NewTagSelection } from './selection.svelte';

	interface Props {
		entry: Entry;
		inbox: Inbox;
		selection: NewTagSelection;
	}

	let { entry, inbox, selection }: Props = $props();

	let row: HTMLElement;
	let title: HTMLElement;
	const isCurrent = $derived(entry.id === inbox.current?.id);

	$effect(() => {
		if (!isCurrent || isDialogOpen() || row.contains(document.activeElement)) return;
		if (document.activeElement?.matches('body, main, main *')) title.focus({ preventScroll: true });
		row.scrollIntoView({ block: 'nearest' });
	});

	/** Not under the pointer, where opening the row would move a button between press and release. */
	function followKeyboard({ target }: FocusEvent): void {
		if (!isCurrent && (target as Element).matches(':focus-visible')) inbox.point(entry);
	}
</script>

<li
	bind:this={row}
	aria-current={isCurrent || undefined}
	onfocusin={followKeyboard}
	class={[
		'gutter @container flex scroll-mt-12 scroll-mb-48 items-start gap-1 border-b py-3 wrap-anywhere',
		isCurrent && 'shadow-[inset_3px_0_var(--color-accent)]',
		selection.has(entry) ? 'bg-accent-soft' : isCurrent && 'bg-canvas'
	]}
>
	<div class="flex w-6 shrink-0">
		{#if entry.row.sort === 'new_tag'}
			<Checkbox
				aria-label="Select {entry.name}"
				checked={selection.has(entry)}
				onclick={(event) => selection.toggle(entry, event.shiftKey)}
			/>
		{/if}
	</div>
	<div class="grid min-w-0 flex-1 gap-x-8 gap-y-3 @2xl:grid-cols-2">
		<div class="min-w-0">
			<div class="flex flex-wrap items-center gap-x-2">
				<a
					bind:this={title}
					id={entry.id.replace(' ', '-')}
					href={entry.href}
					dir="auto"
					class="min-w-6 rounded-xs py-0.5 font-semibold hover:underline"
				>
					{entry.name}
				</a>
				<Badge tone={entry.badge.tone}>{entry.badge.label}</Badge>
			</div>
			<p class="mt-0.5 text-xs text-muted">
				{entry.facts}
				{#if entry.origin}
					· <a href={entry.origin.href} class="underline hover:text-ink">{entry.origin.label}</a>
					<RelativeTime time={entry.origin.at} />
				{/if}
			</p>
			{#if entry.row.sort === 'proposal'}<ProposalSteps row={entry.row} {inbox} />{/if}
			{#if entry.titles?.length}
				<div class="mt-1.5 border-l-2 pl-2.5">
					{#each entry.titles as text, at (at)}<p title={text} class="truncate">
							<bdi>{text}</bdi>
						</p>{/each}
				</div>
			{/if}
		</div>
		{#if entry.likely}
			<AnswerChoice answer={entry.likely} {entry} {inbox} />
		{:else}
			<p aria-busy="true" class="leading-7 text-muted">
				{entry.row.sort === 'proposal' ? 'Preparing the preview…' : 'Looking for duplicates…'}
			</p>
		{/if}
		{#if isCurrent && entry.others.length > 0}
			<div
				role="group"
				aria-label="Other answers"
				class="col-span-full grid gap-x-8 gap-y-3 border-t border-dashed pt-3 @2xs:grid-cols-2 @2xl:grid-cols-4"
			>
				{#each entry.others as answer (answer.label)}<AnswerChoice
						{answer}
						{entry}
						{inbox}
					/>{/each}
			</div>
		{/if}
	</div>
	<div class="flex w-6 shrink-0 justify-center">
		{#if !isCurrent && entry.others.length > 0}
			<IconButton
				label="Other answers for {entry.name}"
				icon={ChevronDown}
				size="icon-sm"
				onclick={() => (title.focus({ preventScroll: true }), inbox.point(entry))}
			/>
		{/if}
	</div>
</li>
