<script lang="ts">
	import { MediaQuery } from 'svelte/reactivity';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import { proposalMenu } from '$lib/shared/proposals/offer';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import SelectionBar from '$lib/ui/SelectionBar.svelte';
	import TagDialogs from '../tag-editing/TagDialogs.svelte';
	import { pageActions } from './keys';
	import { Organiser } from './organiser.svelte';
	import PlacedShare from './PlacedShare.svelte';
	import SuggestedParentsDialog from './SuggestedParentsDialog.svelte';
	import TreePane from './TreePane.svelte';
	import UnplacedPane from './UnplacedPane.svelte';

	const organiser = new Organiser();
	const { unplaced, branches } = organiser;
	const PANES = [
		{ value: 'unplaced', label: 'Unplaced', side: unplaced, Pane: UnplacedPane },
		{ value: 'tree', label: 'In the tree', side: branches, Pane: TreePane }
	];
	const isWide = new MediaQuery('min-width: 64rem');

	if (!may('administrator') || urlState.get('tag') || urlState.get('query'))
		organiser.side = branches;

	const { selection, reviewed } = $derived(organiser);
	const onproposed = () => organiser.clearSelection();
	offerActions(() => pageActions(organiser));
</script>

<svelte:window ondragend={() => (organiser.dragged = undefined)} />

<PageHeader title="Tree"><PlacedShare /></PageHeader>

{#if !isWide.current}
	<div class="gutter shrink-0 pt-2.5">
		<Segmented
			label="Show"
			options={PANES}
			value={organiser.side === unplaced ? 'unplaced' : 'tree'}
			onchange={() => (organiser.side = organiser.opposite(organiser.side))}
		/>
	</div>
{/if}

<div class="flex min-h-96 flex-1 divide-x">
	{#each PANES.filter(({ side }) => isWide.current || side === organiser.side) as { label, side, Pane } (label)}
		<section
			aria-label={label}
			data-pane={side === organiser.side ? 'active' : ''}
			class="relative flex min-w-0 flex-1 flex-col"
			onfocusin={() => (organiser.side = side)}
		>
			<Pane {organiser} />
		</section>
	{/each}
</div>

<SelectionBar
	count={selection?.from.count ?? 0}
	actions={selection ? organiser.on(selection) : []}
	menu={proposalMenu()}
	onclear={() => organiser.clearSelection()}
/>
<TagDialogs
	actions={organiser.dialogs}
	{onproposed}
	ondone={(operation) => organiser.finish(operation)}
/>
{#each reviewed ? [reviewed] : [] as chosen (chosen)}
	<SuggestedParentsDialog
		{chosen}
		isProposable
		{onproposed}
		onclose={() => (organiser.reviewed = undefined)}
		ondone={(operation) => organiser.finish(operation)}
	/>
{/each}
