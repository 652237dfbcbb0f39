<!-- @component What a source has yet to get, item by item, or else the next step. -->
<script lang="ts">
	import ArrowDownToLine from '@lucide/svelte/icons/arrow-down-to-line';
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import type { Source } from '$lib/contract/source';
	import { counted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { isBehind } from '$lib/shared/sources/waiting';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import type { SourceActions } from './actions.svelte';
	import WaitingList from './WaitingList.svelte';

	let { source, actions }: { source: Source; actions: SourceActions } = $props();

	const takingOver = $derived(
		source.takes_over > 0
			? `It takes over ${counted(source.takes_over, 'item')} already here, unless you keep them apart in the preview.`
			: ''
	);
</script>

{#if isBehind(source)}
	<WaitingList {source} />
{:else}
	<div class="rounded-xl border border-dashed border-line-strong">
		{#if source.checked_at}
			<EmptyState
				icon={CircleCheck}
				title="Nothing is waiting"
				description="When you merge, rename or retire its tags, the changes wait here until you send them back."
			>
				{#if may('administrator')}<Button href="/aoh/duplicates">Find duplicates</Button>{/if}
				<Button href="/aoh/tags">See the tags</Button>
			</EmptyState>
		{:else}
			<EmptyState
				icon={ArrowDownToLine}
				title="Nothing has been pulled yet"
				description="A pull brings in the source’s items and their tags. It changes nothing there. {takingOver}"
			>
				<ActionButton
					variant="primary"
					action={{ ...actions.bringIn(source), label: 'Preview the first pull' }}
				/>
			</EmptyState>
		{/if}
	</div>
{/if}
