<!-- @component Makes one tag a group, or puts several under a heading that becomes one. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import type { OperationRequest } from '$lib/contract/requests';
	import { PLAIN_GROUP, type TagGroup } from '$lib/contract/tag';
	import { counted, quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { describeBreaches } from '$lib/shared/tags/groups';
	import { tagTree } from '$lib/shared/tags/tree.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import { nameOrCount, selectionOf, type Chosen } from './chosen';
	import ChosenTags from './ChosenTags.svelte';
	import { isStale, type DialogProps } from './dialog';
	import GroupSettings from './GroupSettings.svelte';
	import StaleNotice from './StaleNotice.svelte';

	let { chosen, ...dialog }: DialogProps & { chosen: Chosen } = $props();

	let tag = $derived(chosen.tags.length === 1 ? chosen.tags[0] : undefined);
	// People select the whole family, the parent included.
	const parent = untrack(() =>
		chosen.tags.find(({ id }) => chosen.tags.every((it) => it.id === id || it.parent_id === id))
	);
	let typed = $state(parent?.text ?? '');
	let edited = $state.raw<TagGroup>();
	let isEnded = $state(false);

	const name = $derived(tag?.text ?? typed.trim());
	const stored = $derived((tag ?? tagTree.forest.named(name))?.group);
	const group = $derived(edited ?? stored ?? PLAIN_GROUP);
	const request = $derived.by((): OperationRequest | null => {
		if (!tag)
			return name ? { kind: 'set_parent', ...selectionOf(chosen), parent_name: name, group } : null;
		const { id: tag_id, occ_lock } = tag;
		return { kind: 'update_tag', tag_id, occ_lock, group: isEnded ? null : group };
	});
	const title = $derived.by(() => {
		if (!tag) return `Make a group of ${nameOrCount(chosen)}`;
		return stored ? `Settings of the group ${quoted(name)}` : `Make ${quoted(name)} a group`;
	});
</script>

<OperationDialog
	{title}
	description="A group is a heading, such as Level or Event. Items get the tags under it, and not the heading."
	submitLabel={stored ? 'Save' : 'Make the group'}
	{request}
	fields={['parent_id', 'parent_name']}
	claim={isStale}
	{...dialog}
>
	{#snippet children({ errors, failure })}
		{#if !tag}
			<Field
				label="Name of the group"
				hint="A new name, or that of a tag which is to be the heading."
				error={errors.parent_id ?? errors.parent_name}
			>
				<Input data-autofocus bind:value={typed} dir="auto" spellcheck="false" />
			</Field>
			<ChosenTags tags={chosen.tags} />
		{/if}
		{#if !isEnded}<GroupSettings {group} onchange={(value) => (edited = value)} />{/if}
		{#if tag?.group}<Checkbox bind:checked={isEnded}>Make it an ordinary tag again</Checkbox>{/if}
		<StaleNotice {failure} what="choice" onaccept={(current) => (tag = current)} />
	{/snippet}

	{#snippet preview({ breaches, tags_created })}
		{@const broken = breaches ? describeBreaches(name, group, breaches) : []}
		{#if isEnded}
			<p>{quoted(name)} can be put on items again. The tags under it stay there.</p>
		{:else if tag}
			{@const under = tagTree.forest.childrenOf(tag.id).length}
			<p>{quoted(name)} has {under > 0 ? counted(under, 'tag') : 'no tags'} under it.</p>
		{:else if tags_created > 0}
			<p>{quoted(name)} will be created, with these tags under it.</p>
		{:else}
			<p>These tags will move under the {stored ? 'group' : 'existing tag'} {quoted(name)}.</p>
		{/if}
		{#if broken.length > 0}
			<ul class="font-medium text-warning">
				{#each broken as { breach, text } (breach)}<li>{text}.</li>{/each}
			</ul>
			<p class="text-muted">No item gains or loses a tag. The inbox will list these items.</p>
		{:else if !isEnded}
			<p class="text-muted">Every item keeps to these settings. None gains or loses a tag.</p>
		{/if}
	{/snippet}
</OperationDialog>
