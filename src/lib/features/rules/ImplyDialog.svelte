<!-- @component Saves the rule that one tag implies others. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { listed, quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Field from '$lib/ui/Field.svelte';
	import EffectInWords from '../items/EffectInWords.svelte';
	import { SKIP_REASON } from './ApplyPreview.svelte';

	interface Props {
		tag: string;
		implied?: string;
		/** What it implies already. A second rule would go on running when the first was paused. */
		known?: string[];
		onclose: () => void;
	}

	let { tag, implied, known = [], onclose }: Props = $props();

	let chosen = $state.raw<Choice[]>(untrack(() => (implied ? [{ text: implied }] : [])));
	const add = $derived(chosen.map(({ text }) => text));
	const problem = $derived.by(() => {
		if (add.includes(tag)) return 'A tag cannot imply itself.';
		const repeated = add.filter((name) => known.includes(name));
		return repeated.length > 0 ? `It implies ${listed(repeated)} already.` : undefined;
	});
	const create_missing = $derived(chosen.some(({ isNew }) => isNew));
</script>

<OperationDialog
	title="What does {quoted(tag)} imply?"
	description="Every item with {quoted(
		tag
	)} gets the implied tag, now and from now on. An editor can still take it off an item."
	submitLabel="Save rule"
	request={add.length > 0 && !problem
		? { kind: 'save_rule', when: { tag: [tag] }, add, create_missing }
		: null}
	fields={['add']}
	isAboutItemRule
	{onclose}
>
	{#snippet children({ errors })}
		<Field label="Implied tag" error={problem ?? errors.add}>
			<TagEntry
				placeholder="Type a broader tag, then Enter"
				allowNew
				forItems
				unsuggested={[tag, ...known]}
				value={chosen}
				onchange={(value) => (chosen = value)}
			/>
		</Field>
	{/snippet}
	{#snippet preview(effect)}
		<EffectInWords {effect} outcome="gain {listed(add)}" skipReason={SKIP_REASON} />
	{/snippet}
</OperationDialog>
