<script lang="ts">
	import type { Tag } from '$lib/contract/tag';
	import { counted, quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { Choice } from '$lib/shared/tag-entry/entry.svelte';
	import NearMatches from '$lib/shared/tag-entry/NearMatches.svelte';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Stats from '$lib/ui/Stats.svelte';
	import { likelyDuplicatesQuery } from '../duplicates/queries';
	import type { DialogProps } from './dialog';
	import SurvivorChoice from './SurvivorChoice.svelte';

	let {
		tags: given,
		survivor: proposed,
		...dialog
	}: DialogProps & { tags: Tag[]; survivor?: Tag } = $props();

	let gathered = $derived(given);
	let chosenId = $derived(proposed?.id);
	let override_distinct = $state(false);

	const tags = $derived(
		gathered.toSorted((a, b) => +a.is_pending - +b.is_pending || b.usage_count - a.usage_count)
	);
	const survivor = $derived(
		tags.find(({ id }) => id === chosenId) ?? tags.find(({ status }) => status === 'active')
	);
	const sources = $derived(tags.filter((tag) => tag !== survivor));

	const duplicates = likelyDuplicatesQuery(() => given[0]);
	const offered = $derived(
		(duplicates.data ?? [])
			.map(({ other }) => other)
			.filter(({ id }) => !gathered.some((tag) => tag.id === id))
	);

	function gather(choices: Pick<Choice, 'tag'>[]): void {
		const added = choices.flatMap(({ tag }) => tag ?? []);
		gathered = [...gathered, ...added.filter(({ id }) => !gathered.some((tag) => tag.id === id))];
	}
</script>

<OperationDialog
	title="Merge tags"
	description="The tag that you keep gets all the items. The other names become its aliases."
	submitLabel="Merge"
	request={survivor && sources.length > 0
		? {
				kind: 'merge_tags',
				source_ids: sources.map(({ id }) => id),
				target_id: survivor.id,
				override_distinct
			}
		: null}
	bind:overridesDistinct={override_distinct}
	isChanged={gathered.length !== given.length || undefined}
	{...dialog}
>
	<SurvivorChoice
		{tags}
		{survivor}
		onchoose={({ id }) => (chosenId = id)}
		onremove={(removed) => (gathered = gathered.filter((tag) => tag !== removed))}
	/>
	<Field label="Add a tag" hint="Another spelling to merge, or a different tag to keep.">
		<TagEntry
			data-autofocus={given.length === 1 || undefined}
			placeholder="Find a tag"
			multiple
			system={given[0]?.is_system}
			unsuggested={tags.map(({ text }) => text)}
			value={[]}
			onchange={gather}
		/>
	</Field>
	<NearMatches lead="Likely duplicates" tags={offered} onpick={(tag) => gather([{ tag }])} />

	{#snippet preview({ items_changed, resulting_count = 0, tags_skipped = 0, children_moved })}
		<Stats
			stats={{
				'Tags merged': sources.length - tags_skipped,
				'Items changed': items_changed,
				'Children moved': children_moved || null
			}}
		/>
		<p>
			{quoted(survivor?.text ?? '')} will be on
			<strong class="font-semibold">{counted(resulting_count, 'item')}</strong>.
		</p>
	{/snippet}
</OperationDialog>
