<script lang="ts">
	import { untrack } from 'svelte';
	import { isSystemName, nameProblem } from '$lib/contract/names';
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

	let { initial = '', onswitch, ...dialog }: SwitchingDialogProps & { initial?: string } = $props();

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
	title="New tag"
	description={rules.areReviewed ? REVIEW_NOTE : undefined}
	submitLabel="Create tag"
	request={text.trim() ? { kind: 'create_tag', text, description } : null}
	fields={['text', 'description']}
	{...dialog}
>
	{#snippet children({ errors, failure })}
		<NameField
			label="Name"
			hint={isSystemName(text) ? systemHint : undefined}
			bind:value={text}
			{failure}
		>
			{#snippet offer(holder)}<HolderOffer {holder} {onswitch} />{/snippet}
		</NameField>
		<NearMatches tags={lookup.data?.[0]?.near ?? []} onpick={({ id }) => goto(tagHref(id))} />
		<DescriptionField bind:value={description} error={errors.description} />
	{/snippet}
</OperationDialog>
