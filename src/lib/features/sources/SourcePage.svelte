<script lang="ts">
	import { NOT_REWRITABLE } from '$lib/contract/import';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { isNotFound } from '$lib/shared/api/client';
	import { SOURCES_HREF } from '$lib/shared/navigation/links';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { isFile } from '$lib/shared/sources/kinds';
	import { isBehind, isOneWay } from '$lib/shared/sources/waiting';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import Menu from '$lib/ui/Menu.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import { SourceActions } from './actions.svelte';
	import AskedToWait from './AskedToWait.svelte';
	import LastFailure from './LastFailure.svelte';
	import { sourceQuery } from './queries';
	import Questions from './questions/Questions.svelte';
	import NamesByReason from './reports/NamesByReason.svelte';
	import SourceDialogs from './SourceDialogs.svelte';
	import SourceFacts from './SourceFacts.svelte';
	import Spellings from './Spellings.svelte';
	import StateBadge from './StateBadge.svelte';
	import Waiting from './Waiting.svelte';

	let { id }: { id: string } = $props();

	const query = sourceQuery(() => id);
	const source = $derived(isNotFound(query.error) ? undefined : query.data);
	const actions = new SourceActions();
	const others = $derived(source ? actions.others(source) : []);
	offerActions(() =>
		source ? [actions.bringIn(source), actions.sendBack(source), ...others] : []
	);

	// A source that was just added, or given other tables, goes straight on to a pull.
	$effect(() => {
		if (!source || !urlState.get('pull')) return;
		if (!isFile(source) && may('administrator')) actions.bringIn(source).run();
		void urlState.set({ pull: null }, { replace: true });
	});
</script>

<PageHeader title={source?.name ?? 'Source'} parent={{ label: 'Sources', href: SOURCES_HREF }}>
	{#if source}
		<span role="status" class="flex gap-1.5 max-sm:w-full sm:mr-1"><StateBadge {source} /></span>
		<ActionButton action={actions.bringIn(source)} compact={isFile(source)} />
		<ActionButton
			action={actions.sendBack(source)}
			variant={isBehind(source) ? 'primary' : 'secondary'}
		/>
		<Menu label="More actions" actions={others} />
	{/if}
</PageHeader>

{#if source}
	<div class="gutter mx-auto flex w-full max-w-4xl flex-col gap-7 py-6 md:py-8">
		<LastFailure {source} {actions} />
		<AskedToWait {source} />
		<SourceFacts {source} {actions} />
		{#if source.questions.length > 0}<Questions {source} />{/if}
		{#if source.skipped_tags.length > 0}
			<Notice><NamesByReason title="Tags not brought in" entries={source.skipped_tags} /></Notice>
		{/if}
		{#if isOneWay(source)}
			<Notice>{NOT_REWRITABLE}</Notice>
		{:else}
			<Spellings {source} />
			<Waiting {source} {actions} />
		{/if}
	</div>
{:else if isNotFound(query.error)}
	<EmptyState
		title="This source does not exist"
		description="It may have been removed. Removing a source keeps its items."
	>
		<Button href={SOURCES_HREF}>See all sources</Button>
	</EmptyState>
{:else}
	<NotLoaded what="The source" {query} />
{/if}

<SourceDialogs {actions} />
