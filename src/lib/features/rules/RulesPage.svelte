<script lang="ts">
	import Plus from '@lucide/svelte/icons/plus';
	import Workflow from '@lucide/svelte/icons/workflow';
	import { recordId } from '$lib/contract/fields';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import type { Action } from '$lib/ui/action';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Notice from '$lib/ui/Notice.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import PageHeader from '$lib/ui/PageHeader.svelte';
	import Implications from './Implications.svelte';
	import { rulesQuery } from './queries';
	import RuleDialog from './RuleDialog.svelte';
	import RuleList from './RuleList.svelte';

	const rules = rulesQuery();
	let isWriting = $state(false);
	const openId = $derived(urlState.get('rule', recordId).toLowerCase());
	const opened = $derived(rules.data?.filter(({ id }) => id === openId) ?? []);

	const write: Action = { label: 'New rule', icon: Plus, keys: 'n', run: () => (isWriting = true) };
	offerActions(() => [write]);
</script>

<PageHeader title="Rules" tally={rules.data && formatNumber(rules.data.length)}>
	<ActionButton action={write} variant="primary" />
</PageHeader>

<div class="grow xl:grid xl:grid-cols-[1fr_22rem]">
	<div class="flex min-w-0 flex-col">
		{#if openId && rules.isSuccess && !rules.isFetching && opened.length === 0}
			<div class="gutter border-b py-3">
				<Notice tone="warning">The rule that this link leads to no longer exists.</Notice>
			</div>
		{/if}
		{#if !rules.data}
			<NotLoaded what="The rules" query={rules} rows={6} />
		{:else if rules.data.length > 0}
			<RuleList rules={rules.data} />
		{:else}
			<EmptyState
				icon={Workflow}
				title="No rules yet"
				description="A rule repeats a clean-up for you. It tags items, or tidies new names, in every edit, import and pull."
			>
				<Button onclick={write.run}>Write the first rule</Button>
			</EmptyState>
		{/if}
	</div>
	<Implications />
</div>

{#if isWriting}<RuleDialog onclose={() => (isWriting = false)} />{/if}
{#each opened as rule (rule.id)}
	<RuleDialog {rule} onclose={() => urlState.set({ rule: null })} />
{/each}
