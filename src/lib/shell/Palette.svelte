<script lang="ts">
	import Bookmark from '@lucide/svelte/icons/bookmark';
	import Search from '@lucide/svelte/icons/search';
	import TagIcon from '@lucide/svelte/icons/tag';
	import { createQuery, keepPreviousData } from '@tanstack/svelte-query';
	import { Command, Dialog } from 'bits-ui';
	import { tick, untrack } from 'svelte';
	import { LIMITS } from '$lib/contract/limits';
	import { searchKey } from '$lib/contract/text-keys';
	import type { Suggestion } from '$lib/contract/tag';
	import type { View } from '$lib/contract/view';
	import { counted } from '$lib/contract/wording';
	import { offeredActions } from '$lib/shared/actions/offered.svelte';
	import { api } from '$lib/shared/api/client';
	import { tagHref } from '$lib/shared/navigation/links';
	import { pageActions } from '$lib/shared/navigation/pages';
	import { viewHref } from '$lib/shared/views/links';
	import { viewsQuery } from '$lib/shared/views/queries';
	import type { Action } from '$lib/ui/action';
	import Kbd from '$lib/ui/Kbd.svelte';
	import Modal from '$lib/ui/Modal.svelte';
	import { submit } from '$lib/ui/submit';
	import { goto } from '$app/navigation';

	type Entry = Action & { note?: string };

	let {
		general,
		typedAhead,
		onclose
	}: { general: Action[]; typedAhead: string; onclose: () => void } = $props();

	let typed = $state(untrack(() => typedAhead.replaceAll('\n', '')));
	const query = $derived(typed.trim());
	/** The text at which Enter was pressed before its tags had come. */
	let enteredAt = $state(untrack(() => (typedAhead.endsWith('\n') ? query : undefined)));

	const suggestions = createQuery(() => ({
		queryKey: ['palette', query],
		queryFn: async ({ signal }) =>
			(await api('GET /api/tags/suggest', { params: { query, size: 8, headings: true }, signal }))
				.data,
		enabled: query !== '',
		placeholderData: keepPreviousData
	}));

	const views = viewsQuery();

	function viewEntry({ id, name, list }: View): Entry {
		return { label: name, icon: Bookmark, note: list, run: () => goto(viewHref(id)) };
	}

	function tagEntry(tag: Suggestion): Entry {
		const alias = tag.matched_alias ? `also ${tag.matched_alias} · ` : '';
		const note = alias + counted(tag.usage_count, 'item');
		return { label: tag.text, icon: TagIcon, note, run: () => goto(tagHref(tag.id)) };
	}

	function matching(actions: Entry[]): Entry[] {
		return actions.filter(
			({ label, disabled }) => !disabled && searchKey(label).includes(searchKey(query))
		);
	}

	const groups = $derived(
		Object.entries({
			'On this page': matching(offeredActions()),
			'Go to': matching(pageActions()),
			Views: matching((views.data ?? []).map(viewEntry)),
			General: matching(general),
			Tags: query ? (suggestions.data ?? []).map(tagEntry) : []
		}).filter(([, entries]) => entries.length > 0)
	);

	// Tags arrive after the keystroke, so the list's own "select the first" comes too early.
	const [firstHeading = 'Tags', [first] = []] = $derived(groups[0] ?? []);
	let selected = $derived(`${firstHeading} ${first?.label}`);
	const isFirstKnown = $derived(
		firstHeading !== 'Tags' || !(suggestions.isPlaceholderData || suggestions.isLoading)
	);

	/** The first tag on show may still be that of an earlier letter. */
	function holdEarlyEnter(event: KeyboardEvent): void {
		const isOnFirst = !first || selected === `${firstHeading} ${first.label}`;
		if (event.key !== 'Enter' || event.isComposing || isFirstKnown || !isOnFirst) return;
		event.stopPropagation();
		enteredAt = query;
	}

	$effect(() => {
		if (enteredAt === query && !isFirstKnown) return;
		if (enteredAt === query && first) void untrack(() => choose(first));
		enteredAt = undefined;
	});

	async function choose(entry: Entry): Promise<void> {
		onclose();
		await tick();
		await submit(entry.run);
	}
</script>

<Modal {onclose}>
	<Dialog.Title class="sr-only">Command palette</Dialog.Title>
	<Command.Root
		label="Search tags, pages and actions"
		shouldFilter={false}
		vimBindings={false}
		loop
		bind:value={selected}
		onkeydowncapture={holdEarlyEnter}
		class="flex min-h-0 flex-col"
	>
		<div class="flex items-center gap-2.5 border-b px-3.5">
			<Search class="text-muted" />
			<Command.Input
				bind:value={typed}
				maxlength={LIMITS.tagLength}
				placeholder="Search tags, pages and actions…"
				class="h-12 min-w-0 flex-1 text-[1rem] outline-none"
			/>
		</div>
		<Command.List aria-label="Results" class="overflow-y-auto">
			<Command.Viewport>
				{#each groups as [heading, entries] (heading)}
					<Command.Group value={heading} class="p-1.5">
						<Command.GroupHeading class="px-2 py-1 text-xs font-medium text-muted">
							{heading}
						</Command.GroupHeading>
						<Command.GroupItems>
							{#each entries as entry (entry.label)}
								<Command.Item
									value="{heading} {entry.label}"
									class="option"
									onSelect={() => choose(entry)}
								>
									{#if entry.icon}<entry.icon class="text-muted" />{/if}
									<span class="flex-1 truncate">{entry.label}</span>
									{#if entry.note}<span class="truncate text-xs text-muted tabular-nums">
											{entry.note}
										</span>{/if}
									{#if entry.keys}<Kbd keys={entry.keys} decorative />{/if}
								</Command.Item>
							{/each}
						</Command.GroupItems>
					</Command.Group>
				{/each}
			</Command.Viewport>
		</Command.List>
		{#if groups.length === 0}
			<p role="status" class="py-8 text-center text-muted">
				{suggestions.isFetching ? 'Searching…' : 'Nothing matches.'}
			</p>
		{/if}
	</Command.Root>
</Modal>
