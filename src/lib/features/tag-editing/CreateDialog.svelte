<script lang="ts">
	import { untrack } from 'svelte';
	import { isSystemName, nameProblem } from '$lib/contract/names';
	import type { TagRef } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import { may } from '$lib/shared/account/account';
	import { tagHref } from '$lib/shared/navigation/links';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { NewTagRules, REVIEW_NOTE } from '$lib/shared/policy.svelte';
	import NearMatches from '$lib/shared/tag-entry/NearMatches.svelte';
	import { goto } from '$app/navigation';
	import { apiQuery } from '$lib/shared/api/query';
	import DescriptionField from './DescriptionField.svelte';
	import type { SwitchingDialogProps } from './dialog';
	import HolderOffer from './HolderOffer.svelte';
	import NameField from './NameField.svelte';
	import Offer from './Offer.svelte';

	interface Props extends SwitchingDialogProps {
		initial?: string;
		parent?: TagRef;
	}

	let { initial = '', parent, onswitch, ...dialog }: Props = $props();

	let text = $state(untrack(() => initial));
	let description = $state('');

	const systemHint = may('administrator')
		? 'This will be a system tag: an option on items.'
		: 'A name that starts with $ is a system tag, which only an administrator can create.';

	const rules = new NewTagRules();
	const lookup = apiQuery('POST /api/tags/lookup', () => ({
		body: { names: [text] },
		enabled: !nameProblem(text),
		placeholderData: (previous) => (nameProblem(text) ? undefined : previous)
	}));
</script>

<OperationDialog
	title={parent ? `New tag under ${quoted(parent.text)}` : 'New tag'}
	description={rules.areReviewed && !parent ? REVIEW_NOTE : undefined}
	submitLabel="Create tag"
	request={text.trim() ? { kind: 'create_tag', text, description, parent_id: parent?.id } : null}
	fields={['text', 'description']}
	{...dialog}
>
	{#snippet children({ errors, failure })}
		<NameField
			label="Name"
			hint={isSystemName(text) && !parent ? systemHint : undefined}
			bind:value={text}
			{failure}
		>
			{#snippet offer(holder)}
				{#if parent && holder.status === 'active' && holder.id !== parent.id}
					<Offer
						label="Move {quoted(holder.text)} here…"
						onclick={() => onswitch({ kind: 'set-parent', tags: [holder], parent })}
					/>
				{:else}
					<HolderOffer {holder} {onswitch} />
				{/if}
			{/snippet}
		</NameField>
		<NearMatches tags={lookup.data?.[0]?.near ?? []} onpick={({ id }) => goto(tagHref(id))} />
		<DescriptionField bind:value={description} error={errors.description} />
	{/snippet}
</OperationDialog>
