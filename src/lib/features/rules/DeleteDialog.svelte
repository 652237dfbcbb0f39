<script lang="ts">
	import type { Rule } from '$lib/contract/rule';
	import { counted } from '$lib/contract/wording';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import { quietPreview } from '$lib/shared/operations/quiet-preview';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import EffectInWords from '../items/EffectInWords.svelte';
	import RuleSentence from './RuleSentence.svelte';

	let { rule, onclose }: { rule: Rule; onclose: () => void } = $props();

	let remove_tags = $state(false);
	const request = $derived({ kind: 'delete_rule', rule_id: rule.id } as const);
	// A rule that has been changed may have given tags that it no longer names.
	const mayHaveGiven = $derived(!rule.steps && rule.items_changed > 0);
	const removal = quietPreview(() => (mayHaveGiven ? { ...request, remove_tags: true } : null));
	const count = $derived(removal.data?.items_changed);
</script>

<OperationDialog
	title="Delete this rule"
	submitLabel="Delete rule"
	danger
	request={{ ...request, remove_tags }}
	isChanged={false}
	isAboutItemRule
	{onclose}
>
	<p><RuleSentence {rule} /></p>
	{#if mayHaveGiven}
		<Checkbox bind:checked={remove_tags} disabled={count === 0}>
			<span>
				Also take its tags off {count === undefined ? 'their items' : counted(count, 'item')}
				<span class="block text-xs text-muted">
					A tag stays if a person, a source or another rule gave it too.
				</span>
			</span>
		</Checkbox>
	{/if}
	{#snippet preview(effect)}
		{#if remove_tags}
			<EffectInWords {effect} outcome="change" skipReason="locked" />
		{:else}
			<p class="text-muted">The rule stops. What it has done so far stays.</p>
		{/if}
	{/snippet}
</OperationDialog>
