<!-- @component The rules, searched and paged in the browser: there are at most a thousand. -->
<script lang="ts">
	import { searchWords } from '$lib/contract/item-filter';
	import { describeRule, type Rule } from '$lib/contract/rule';
	import { searchKey } from '$lib/contract/text-keys';
	import { offerActions } from '$lib/shared/actions/offered.svelte';
	import { urlState } from '$lib/shared/navigation/url-state';
	import UrlPagination from '$lib/shared/navigation/UrlPagination.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { RowCursor } from '$lib/ui/cursor.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import SearchField from '$lib/ui/SearchField.svelte';
	import Select from '$lib/ui/Select.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import DeleteDialog from './DeleteDialog.svelte';
	import ResumeDialog from './ResumeDialog.svelte';
	import RuleRow from './RuleRow.svelte';

	const PAGE_SIZE = 25;
	const STATUSES = [
		{ value: '', label: 'All rules' },
		{ value: 'running', label: 'Running' },
		{ value: 'paused', label: 'Paused' },
		{ value: 'broken', label: 'Cannot run' }
	] as const;

	let { rules }: { rules: Rule[] } = $props();

	let task = $state.raw<{ dialog: typeof DeleteDialog; rule: Rule }>();
	const query = $derived(urlState.get('query'));
	const status = $derived(urlState.oneOf('status', STATUSES));

	// Name rules stand in the order in which they run. Item rules have none, so the newest lead.
	const searchable = $derived(
		[...rules.filter(({ steps }) => steps), ...rules.filter(({ when }) => when).reverse()].map(
			(rule) => ({ rule, text: searchKey(`${rule.name ?? ''} ${describeRule(rule)}`) })
		)
	);
	const found = $derived.by(() => {
		const words = searchWords(query);
		return searchable
			.filter(({ text }) => words.every((word) => text.includes(word)))
			.map(({ rule }) => rule)
			.filter((rule) => !status || statusOf(rule) === status);
	});
	const number = $derived(urlState.pageNumber);
	const shown = $derived(found.slice((number - 1) * PAGE_SIZE, number * PAGE_SIZE));

	const cursor = new RowCursor(() => shown);
	offerActions(() => cursor.moves('rule'));

	function statusOf({ paused, paused_because }: Rule): typeof status {
		if (paused_because) return 'broken';
		return paused ? 'paused' : 'running';
	}
</script>

<Toolbar>
	<SearchField
		label="Search rules"
		value={query}
		class="min-w-0 flex-1 sm:max-w-72"
		onsearch={(query) => urlState.setFilter({ query }, { replace: true })}
	/>
	<Select
		aria-label="Status"
		options={STATUSES}
		value={status}
		onchange={(status) => urlState.setFilter({ status })}
	/>
</Toolbar>

{#if found.length > 0}
	<ul bind:this={cursor.list} aria-label="Rules">
		{#each shown as rule (rule.id)}
			<RuleRow
				{rule}
				onenter={() => cursor.enter(rule)}
				onresume={() => (task = { dialog: ResumeDialog, rule })}
				ondelete={() => (task = { dialog: DeleteDialog, rule })}
			/>
		{/each}
	</ul>
{:else}
	<EmptyState title="No rules match">
		<Button onclick={() => urlState.setFilter({ query: null, status: null })}>
			Clear the filters
		</Button>
	</EmptyState>
{/if}
<UrlPagination
	label="Pages of rules"
	page={{ number, size: PAGE_SIZE, total_records: found.length }}
/>

<!-- The dialog keeps its rule, which an answer that arrives after it has closed still reads. -->
{#each task ? [task] : [] as opened (opened)}
	<opened.dialog rule={opened.rule} onclose={() => (task = undefined)} />
{/each}
