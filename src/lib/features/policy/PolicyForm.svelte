<script lang="ts">
	import { CREATION_RULES, type Policy } from '$lib/contract/policy';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import Button from '$lib/ui/Button.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Form from '$lib/ui/Form.svelte';
	import Input from '$lib/ui/Input.svelte';
	import Textarea from '$lib/ui/Textarea.svelte';
	import { PolicyDraft } from './draft.svelte';
	import { CREATION_WORDS, policyChanges } from './wording';

	let { saved }: { saved: Policy } = $props();

	const draft = new PolicyDraft();
	let isConfirming = $state(false);

	const changes = $derived(policyChanges(saved, { ...saved, ...draft.edits }));

	function confirm(): void {
		isConfirming = !draft.blockedProblem && !draft.mostProblem;
	}
</script>

<Form
	class="flex flex-col gap-7"
	isChanged={changes.length > 0}
	ondiscard={() => draft.reset()}
	onsubmit={confirm}
>
	<fieldset class="min-w-0">
		<legend class="mb-1.5 font-medium">Who creates tags</legend>
		<div class="divide-y overflow-hidden rounded-lg border">
			{#each CREATION_RULES as rule (rule)}
				<label class="flex cursor-pointer gap-3 px-3.5 py-2.5 has-checked:bg-accent-soft">
					<input
						type="radio"
						name="creation"
						class="mt-[3px] size-3.5 shrink-0"
						checked={rule === (draft.typed.creation ?? saved.creation)}
						onchange={() => (draft.typed.creation = rule)}
					/>
					<span>
						<span class="block font-medium">{CREATION_WORDS[rule].label}</span>
						<span class="text-muted">{CREATION_WORDS[rule].detail}</span>
					</span>
				</label>
			{/each}
		</div>
	</fieldset>

	<Field
		label="Blocked names"
		hint="One per line. These cannot be used as new tag names or aliases. Existing tags keep their names."
		error={draft.blockedProblem}
	>
		<Textarea
			rows={4}
			spellcheck="false"
			bind:value={
				() => draft.typed.blocked ?? saved.blocked_names.join('\n'),
				(text) => (draft.typed.blocked = `${text}`)
			}
		/>
	</Field>

	<Field
		label="Most tags on an item"
		hint="System tags do not count. An item that is already over the limit keeps its tags, but no more can be added."
		error={draft.mostProblem}
	>
		<Input
			class="w-28"
			inputmode="numeric"
			placeholder="No limit"
			bind:value={
				() => draft.typed.most ?? saved.most_tags_per_item ?? '',
				(text) => (draft.typed.most = `${text}`)
			}
		/>
	</Field>

	<div class="sticky bottom-0 flex gap-2 border-t bg-surface py-3">
		<Button type="submit" variant="primary" disabled={changes.length === 0}>Save changes</Button>
		{#if changes.length > 0}<Button onclick={() => draft.reset()}>Discard</Button>{/if}
	</div>
</Form>

{#if isConfirming}
	<OperationDialog
		title="Change the policy"
		description="The new policy applies from now on. Existing tags and items are not changed."
		submitLabel="Save"
		request={{ kind: 'set_policy', ...draft.edits }}
		onclose={() => (isConfirming = false)}
		ondone={() => draft.reset()}
	>
		{#snippet preview()}
			{#each changes as change (change)}<p>{change}</p>{/each}
		{/snippet}
	</OperationDialog>
{/if}
