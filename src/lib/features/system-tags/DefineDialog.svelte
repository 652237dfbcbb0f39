<script lang="ts">
	import { isSystemName, tidyName } from '$lib/contract/names';
	import type { ToggleRole } from '$lib/contract/tag';
	import { quoted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import type { SwitchingDialogProps } from '../tag-editing/dialog';
	import HolderOffer from '../tag-editing/HolderOffer.svelte';
	import NameField from '../tag-editing/NameField.svelte';
	import OptionFields from './OptionFields.svelte';

	let { onswitch, ...dialog }: SwitchingDialogProps = $props();

	let typed = $state('');
	let description = $state('');
	let role = $state<ToggleRole>('editor');

	const text = $derived(`$${tidyName(typed).replace(/^\$ ?/, '')}`);
	const isNamed = $derived(isSystemName(text));
</script>

<OperationDialog
	title="New system tag"
	description="An option that every item can have on or off."
	submitLabel="Create system tag"
	request={isNamed ? { kind: 'create_tag', text, description, toggle_role: role } : null}
	fields={['text', 'description', 'toggle_role']}
	{...dialog}
>
	{#snippet children({ errors, failure })}
		<NameField
			label="Name"
			hint={isNamed || text === '$'
				? 'The $ in front is added for you.'
				: 'Begin the name with a letter, as in $reviewed.'}
			bind:value={typed}
			{failure}
		>
			{#snippet offer(holder)}<HolderOffer {holder} {onswitch} />{/snippet}
		</NameField>
		<OptionFields bind:description bind:role {errors} />
	{/snippet}
	{#snippet preview()}<p>{quoted(text)} will start switched off on every item.</p>{/snippet}
</OperationDialog>
