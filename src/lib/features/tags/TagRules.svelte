<!-- @component What a tag implies, and the other rules that name it. -->
<script lang="ts">
	import Workflow from '@lucide/svelte/icons/workflow';
	import { isNarrowing } from '$lib/contract/item-filter';
	import type { Rule } from '$lib/contract/rule';
	import type { Tag } from '$lib/contract/tag';
	import { may } from '$lib/shared/account/account';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { withParams } from '$lib/shared/api/client';
	import { ruleHref, RULES_HREF } from '$lib/shared/navigation/links';
	import TagChip from '$lib/shared/tags/TagChip.svelte';
	import type { Action } from '$lib/ui/action';
	import Badge from '$lib/ui/Badge.svelte';
	import { formatNumber } from '$lib/ui/format';
	import ImplyDialog from '../rules/ImplyDialog.svelte';
	import { rulesQuery } from '../rules/queries';
	import RuleSentence from '../rules/RuleSentence.svelte';
	import FactSection from './FactSection.svelte';

	const MOST_RULES = 5;

	let { tag }: { tag: Tag } = $props();

	const rules = rulesQuery(() => tag.id);
	const implying = $derived(rules.data?.filter(isImplication) ?? []);
	const others = $derived(rules.data?.filter((rule) => !isImplication(rule)) ?? []);
	let isImplying = $state(false);

	const imply: Action = {
		label: 'Add implied tag',
		icon: Workflow,
		role: 'administrator',
		run: () => (isImplying = true)
	};
	const offered = $derived(tag.status === 'active' ? [imply] : []);
	offerActions(() => offered);

	/** Whether this tag alone is enough for the rule to add others. */
	function isImplication({ when = {}, remove, paused }: Rule): boolean {
		const { tag: [first, ...more] = [] } = when;
		return first === tag.text && !isNarrowing({ ...when, tag: more }) && !remove?.length && !paused;
	}

	const hrefOf = ({ id }: Rule) => (may('administrator') ? ruleHref(id) : undefined);
</script>

{#if tag.status === 'active'}
	<FactSection
		title="Implies"
		action={offered[0]}
		whyEmpty={implying.length === 0 &&
			`${rules.data ? 'Nothing yet. ' : ''}An implied tag is added to every item that has this one.`}
	>
		<div class="flex flex-wrap gap-1">
			{#each implying as rule (rule.id)}
				{#each rule.add ?? [] as text (text)}<TagChip {text} href={hrefOf(rule)} />{/each}
			{/each}
		</div>
	</FactSection>
{/if}

{#if others.length > 0}
	<FactSection title={implying.length > 0 ? 'Other rules' : 'Rules'}>
		<ul class="flex flex-col gap-1">
			{#each others.slice(0, MOST_RULES) as rule (rule.id)}
				{@const href = hrefOf(rule)}
				<li>
					<svelte:element this={href ? 'a' : 'span'} {href} class={[href && 'hover:underline']}>
						<RuleSentence {rule} />
					</svelte:element>
					{#if rule.paused}<Badge>Paused</Badge>{/if}
				</li>
			{/each}
			{#if others.length > MOST_RULES}
				{@const more = `and ${formatNumber(others.length - MOST_RULES)} more`}
				<li class="leading-6 text-muted">
					{#if may('administrator')}
						<a class="link" href={withParams(RULES_HREF, { query: tag.text })}>{more}</a>
					{:else}{more}{/if}
				</li>
			{/if}
		</ul>
	</FactSection>
{/if}

{#if isImplying}<ImplyDialog
		tag={tag.text}
		known={implying.flatMap(({ add = [] }) => add)}
		onclose={() => (isImplying = false)}
	/>{/if}
