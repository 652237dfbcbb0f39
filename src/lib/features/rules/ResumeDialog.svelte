<script lang="ts">
	import type { Rule } from '$lib/contract/rule';
	import OperationDialog from '$lib/shared/operations/OperationDialog.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import ApplyPreview from './ApplyPreview.svelte';
	import RuleSentence from './RuleSentence.svelte';

	let { rule, onclose }: { rule: Rule; onclose: () => void } = $props();

	let apply_now = $state(true);
</script>

<OperationDialog
	title="Resume this rule"
	submitLabel="Resume"
	request={{ kind: 'save_rule', rule_id: rule.id, paused: false, apply_now }}
	isChanged={false}
	isAboutItemRule={!rule.steps}
	{onclose}
>
	<p><RuleSentence {rule} /></p>
	<Checkbox bind:checked={apply_now}>Apply it to today’s {rule.steps ? 'tags' : 'items'}</Checkbox>
	{#snippet preview(effect)}<ApplyPreview {effect} isApplied={apply_now} />{/snippet}
</OperationDialog>
