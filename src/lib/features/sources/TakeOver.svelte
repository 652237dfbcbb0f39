<!-- @component Before a first pull: whether the items that a removed source left are taken over. -->
<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { counted } from '$lib/contract/wording';
	import OptionCard from '$lib/ui/OptionCard.svelte';
	import { changeSource, unusedItemType } from './queries';
	import SourceFailure from './SourceFailure.svelte';
	import { Submission } from './submission.svelte';

	/** While `isSaving`, a pull would not yet go by what is ticked. */
	let { source, isSaving = $bindable() }: { source: Source; isSaving?: boolean } = $props();

	const name = $props.id();
	const submission = new Submission();
	/** The server forgets the offer once it is declined. Remembering it allows a change of mind. */
	let declined = $state.raw<Source>();
	let wanted = $state<boolean>();
	const offer = $derived(source.takes_over > 0 ? source : declined);
	const takesOver = $derived(wanted ?? source.takes_over > 0);

	async function choose(isTakenOver: boolean): Promise<void> {
		[wanted, isSaving, declined] = [isTakenOver, true, offer];
		await submission.send(async () =>
			changeSource(source.id, {
				item_type: isTakenOver ? offer?.item_type : await unusedItemType(source.name)
			})
		);
		[wanted, isSaving] = [undefined, false];
	}
</script>

{#if offer}
	<fieldset class="flex min-w-0 flex-col gap-2" disabled={isSaving}>
		<legend class="mb-2 font-semibold">
			Tagwright already has {counted(offer.takes_over, 'item')} from an earlier source or import
		</legend>
		<OptionCard
			type="radio"
			{name}
			label="Take them over"
			description="They are matched by id, so none appears twice. Your unsent changes stay waiting."
			checked={takesOver}
			onchange={() => choose(true)}
		/>
		<OptionCard
			type="radio"
			{name}
			label="Keep them apart"
			description="They stay as they are, and this source’s items come in as new ones."
			checked={!takesOver}
			onchange={() => choose(false)}
		/>
		<SourceFailure failure={submission.failure} />
	</fieldset>
{/if}
