<!-- @component Writes a new rule, or changes one. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import type { OperationRequest } from '$lib/contract/requests';
	import type { Rule } from '$lib/contract/rule';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import { Recipe } from '../tag-editing/tidy/recipe.svelte';
	import RecipeFields from '../tag-editing/tidy/RecipeFields.svelte';
	import ApplyPreview from './ApplyPreview.svelte';
	import { ItemRuleDraft } from './item-rule.svelte';
	import ItemRuleFields from './ItemRuleFields.svelte';

	const SORTS = [
		{ value: 'items', label: 'Tag items' },
		{ value: 'tags', label: 'Tidy new names' }
	] as const;

	let { rule: opened, onclose }: { rule?: Rule; onclose: () => void } = $props();

	const rule = untrack(() => opened);
	const isPaused = !!rule?.paused && !rule.paused_because;
	let sort = $state<'items' | 'tags'>(rule?.steps ? 'tags' : 'items');
	let draft = $state.raw(new ItemRuleDraft(rule));
	let recipe = $state.raw(new Recipe(rule?.steps));
	let name = $state(rule?.name ?? '');
	let apply_now = $state(true);

	const { steps } = $derived(recipe);
	const definition = $derived(sort === 'items' ? draft.request : steps[0] && { steps });
	const request = $derived<OperationRequest | null>(
		definition ? { kind: 'save_rule', rule_id: rule?.id, name, apply_now, ...definition } : null
	);
</script>

<OperationDialog
	title={rule ? 'Change this rule' : 'New rule'}
	description={sort === 'items'
		? 'It runs on each item that is edited, imported or pulled, and never reverses a person’s edit.'
		: 'It tidies each name that comes with an item and would make a new tag.'}
	size="panel"
	submitLabel="Save rule"
	{request}
	fields={['name', 'when', 'add', 'remove']}
	isAboutItemRule={sort === 'items'}
	{onclose}
>
	{#snippet children({ errors, failure })}
		{#if !rule}
			<Segmented label="Sort of rule" options={SORTS} value={sort} onchange={(to) => (sort = to)} />
		{:else if rule.paused_because}
			<Notice tone="warning">This rule cannot run. {rule.paused_because}</Notice>
		{:else if isPaused}
			<Notice>This rule is paused, and stays so until you resume it.</Notice>
		{/if}
		{#if sort === 'items'}
			<ItemRuleFields bind:draft {failure} />
		{:else}
			<RecipeFields bind:recipe />
		{/if}
		<Field label="Name" optional error={errors.name}>
			<Input bind:value={name} placeholder="Stands for the rule in previews and History" />
		</Field>
		{#if !isPaused}
			<Checkbox bind:checked={apply_now}>Apply it to today’s {sort}</Checkbox>
		{/if}
	{/snippet}
	{#snippet preview(effect)}<ApplyPreview {effect} isApplied={apply_now && !isPaused} />{/snippet}
</OperationDialog>
