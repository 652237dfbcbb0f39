<script lang="ts">
	import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
	import Lightbulb from '@lucide/svelte/icons/lightbulb';
	import { keepPreviousData } from '@tanstack/svelte-query';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { apiQuery } from '$lib/shared/api/query';
	import { urlState } from '$lib/shared/navigation/url-state';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { RowCursor } from '$lib/ui/cursor.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import WindowDrop from '$lib/ui/WindowDrop.svelte';
	import FileDialog from './FileDialog.svelte';
	import ProposalRow from './ProposalRow.svelte';

	const PAGE_SIZE = 25;
	const STATUSES = [
		{ value: 'open', label: 'Open' },
		{ value: 'applied', label: 'Applied' },
		{ value: 'declined', label: 'Declined' }
	] as const;
	const AUTHORS = [
		{ value: 'all', label: 'Everyone’s' },
		{ value: 'me', label: 'Mine' }
	] as const;

	const status = $derived(urlState.oneOf('status', STATUSES));
	const author = $derived(urlState.oneOf('by', AUTHORS));
	const query = apiQuery('GET /api/proposals', () => ({
		params: { status, mine: author === 'me' || null, page: urlState.pageNumber, size: PAGE_SIZE },
		placeholderData: keepPreviousData
	}));
	const proposals = $derived(query.data?.data ?? []);
	const cursor = new RowCursor(() => proposals);

	let picker: HTMLInputElement;
	let file = $state.raw<File>();
	let isDragging = $state(false);

	const fromFile: Action = {
		label: 'Propose from a file',
		icon: FileSpreadsheet,
		role: 'editor',
		run: () => picker.click()
	};
	offerActions(() => [fromFile, ...cursor.moves('proposal')]);

	function takeChosen(): void {
		file = picker.files?.[0];
		// Otherwise the same file could not be chosen again once it has been corrected.
		picker.value = '';
	}
</script>

<PageHeader title="Proposals" tally={query.data && formatNumber(query.data.page.total_records)}>
	<ActionButton action={fromFile} />
</PageHeader>
<input bind:this={picker} type="file" hidden onchange={takeChosen} />
{#if may('editor')}<WindowDrop bind:isDragging onfile={(dropped) => (file = dropped)} />{/if}

<Toolbar>
	<Segmented
		label="Status"
		value={status}
		options={STATUSES}
		onchange={(value) => urlState.setFilter({ status: value === 'open' ? null : value })}
	/>
	{#if may('editor')}
		<Segmented
			label="Author"
			value={author}
			options={AUTHORS}
			onchange={(value) => urlState.setFilter({ by: value === 'all' ? null : value })}
		/>
	{/if}
</Toolbar>

{#if isDragging}
	<div class="m-4 flex grow flex-col rounded-xl border border-dashed border-accent bg-accent-soft">
		<EmptyState icon={FileSpreadsheet} title="Drop the file to see what it would do" />
	</div>
{:else if !query.data}
	<NotLoaded what="The proposals" {query} />
{:else if proposals.length > 0}
	<ul bind:this={cursor.list} aria-label="Proposals" aria-busy={query.isPlaceholderData}>
		{#each proposals as proposal (proposal.id)}
			<ProposalRow {proposal} onenter={() => cursor.enter(proposal)} />
		{/each}
	</ul>
{:else}
	<EmptyState
		icon={Lightbulb}
		title="{author === 'me' ? 'You have no' : 'No'} {status} proposals"
		description="A proposal is a list of changes to tags that waits for an administrator. {may(
			'editor'
		)
			? 'Make one from a dialog such as Merge or Rename, or drop a spreadsheet here whose columns are “from” and “to”.'
			: 'Editors and administrators can make one.'}"
	>
		{#if may('editor')}<Button href="/aoh/duplicates">Look for duplicates</Button>{/if}
	</EmptyState>
{/if}
{#if query.data}<UrlPagination label="Pages of proposals" page={query.data.page} />{/if}

{#if file}{#key file}<FileDialog {file} onclose={() => (file = undefined)} />{/key}{/if}
