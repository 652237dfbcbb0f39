<script lang="ts">
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import Undo2 from '@lucide/svelte/icons/undo-2';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Kbd from '$lib/ui/Kbd.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import SelectionBar from '$lib/ui/SelectionBar.svelte';
	import SelectionHeader from '$lib/ui/SelectionHeader.svelte';
	import DeclineDialog from '../proposals/DeclineDialog.svelte';
	import TagDialogs from '../tag-editing/TagDialogs.svelte';
	import type { Answer, Entry } from './entry';
	import { Inbox } from './inbox.svelte';
	import InboxRow from './InboxRow.svelte';
	import { inboxCountQuery } from './queries';
	import { NewTagSelection } from './selection.svelte';

	const inbox = new Inbox();
	const selection = new NewTagSelection(inbox);
	const count = inboxCountQuery();

	/** By the event's own clock, since a busy page handles a double press late, and not close together. */
	let pressedAt = 0;
	const notePress = ({ timeStamp }: Event) => (pressedAt = timeStamp);

	const newTags = $derived(count.data?.by_sort.new_tag ?? 0);
	const selectedHere = $derived(selection.selectable.filter((row) => selection.has(row)).length);
	const isPageSelected = $derived(selectedHere > 0 && selectedHere === selection.selectable.length);

	const undo: Action = $derived({
		label: 'Undo last',
		icon: Undo2,
		keys: 'u',
		disabled: !inbox.canUndo,
		run: () => void inbox.undo()
	});

	function answerKeys(entry: Entry): Action[] {
		const { likely, others } = entry;
		const answers = [...(likely ? [likely] : []), ...others];
		const taking = (answer: Answer): Action => ({
			...answer,
			run: () => inbox.answerByKey(entry, answer, pressedAt)
		});
		const lasting = answers.filter(({ always }) => always);
		function toggleAlways(): void {
			const isOn = !lasting.some((answer) => inbox.isAlways(entry, answer));
			for (const answer of lasting) inbox.setAlways(entry, answer, isOn);
		}
		return [
			...(likely ? [{ ...taking(likely), label: 'Take the likely answer', keys: 'y' }] : []),
			...answers.filter(({ keys }) => keys).map(taking),
			{ label: 'And always', keys: 'w', disabled: lasting.length === 0, run: toggleAlways }
		];
	}

	function rowKeys(entry: Entry): Action[] {
		return [
			...(selection.count > 0 ? selection.actions : answerKeys(entry)),
			{ label: 'Next row', keys: 'j', isRepeatable: true, run: () => inbox.move(1) },
			{ label: 'Previous row', keys: 'k', isRepeatable: true, run: () => inbox.move(-1) },
			{
				label: 'Select the row',
				keys: 'x',
				disabled: entry.row.sort !== 'new_tag',
				run: () => selection.toggle(entry, false)
			}
		];
	}

	offerActions(() => [...(inbox.current ? rowKeys(inbox.current) : []), undo]);
</script>

<svelte:window onkeydowncapture={notePress} onclickcapture={notePress} />

<PageHeader title="Inbox" tally={inbox.remaining > 0 && `${formatNumber(inbox.remaining)} waiting`}>
	<ActionButton action={undo} variant="ghost" />
</PageHeader>

{#if inbox.entries.length > 0}
	<SelectionHeader
		rows={selection.selectable.length}
		selected={selectedHere}
		elsewhere={selection.count - selectedHere}
		onchange={(isSelected) => selection.selectPage(isSelected)}
		matching={isPageSelected && selection.count < newTags && newTags}
		onselectall={() => selection.selectAll(newTags)}
	>
		<p class="ml-auto flex items-center gap-1.5 text-xs text-muted max-md:hidden">
			<Kbd keys="y" /> takes the likely answer <Kbd keys="j k" /> move
		</p>
	</SelectionHeader>
	<ul data-holds-rows aria-label="Waiting" aria-busy={inbox.query.isPlaceholderData}>
		{#each inbox.entries as entry (entry.id)}<InboxRow {entry} {inbox} {selection} />{/each}
	</ul>
{:else if inbox.query.isError || !inbox.query.data || inbox.remaining > 0}
	<NotLoaded what="The inbox" query={inbox.query} />
{:else}
	<EmptyState
		icon={CircleCheck}
		title="Nothing needs you"
		description="New tags from later pulls and from editors under review come here, as do proposals, retired names that are used again, items that break a group, and a rule or a source that stops."
	/>
{/if}
{#if inbox.query.data}
	<div class={[selection.count > 0 && 'pb-24']}>
		<UrlPagination label="Pages of the inbox" page={inbox.query.data.page} />
	</div>
{/if}

<SelectionBar
	count={selection.count}
	actions={selection.actions}
	onclear={() => selection.clear()}
/>
{#if inbox.declining}<DeclineDialog
		proposal={inbox.declining}
		onclose={() => (inbox.declining = undefined)}
		ondone={(operation) => inbox.answeredInDialog(operation)}
	/>{/if}
<TagDialogs
	actions={inbox.dialogs}
	ondone={(operation) => (inbox.answeredInDialog(operation), selection.clear())}
/>
