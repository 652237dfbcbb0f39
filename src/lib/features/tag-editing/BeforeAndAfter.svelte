<!-- @component Names before and after. A row that is left out keeps its place, so that it can be put back. -->
<script lang="ts" generics="Row extends Pick<TidyRow, 'id' | 'from' | 'usage_count' | 'problem'>">
	import type { Snippet } from 'svelte';
	import type { SvelteMap } from 'svelte/reactivity';
	import { searchKey } from '$lib/contract/text-keys';
	import type { TidyRow } from '$lib/contract/tidy';
	import ExactName from '$lib/shared/tags/ExactName.svelte';
	import Checkbox from '$lib/ui/Checkbox.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Input from '$lib/ui/Input.svelte';

	interface Props {
		rows: Row[];
		leftOut: SvelteMap<string, Row>;
		/** What is done to a ticked row. */
		verb: string;
		/** The names that a search of the table looks in, besides the old one. */
		namesAfter: (row: Row) => string[];
		/** The rows that deserve a second look in a long table. */
		only: { label: string; keeps: (row: Row) => boolean };
		after: Snippet<[Row]>;
	}

	let { rows, leftOut, verb, namesAfter, only, after }: Props = $props();

	const BATCH = 100;
	/** On a phone, what a name becomes has a line of its own. */
	const STACKED = 'max-sm:grid grid-cols-[2.25rem_minmax(0,1fr)_auto] items-center';
	const { compare } = new Intl.Collator(undefined, { numeric: true });

	let search = $state('');
	let isNarrowed = $state(false);
	let most = $state(BATCH);

	const all = $derived(
		[...rows.filter(({ id }) => !leftOut.has(id)), ...leftOut.values()].sort((one, other) =>
			compare(one.from, other.from)
		)
	);
	const wanted = $derived(searchKey(search));
	const found = $derived(
		all.filter(
			(row) =>
				(!isNarrowed || only.keeps(row)) &&
				[row.from, ...namesAfter(row)].some((name) => searchKey(name).includes(wanted))
		)
	);
</script>

<div aria-live="off" class="mt-2 flex flex-col gap-2">
	{#if all.length > BATCH || search || isNarrowed}
		<div class="flex items-center gap-x-4 gap-y-2 max-sm:flex-wrap">
			<Input
				type="search"
				aria-label="Find a row"
				placeholder="Find a row"
				bind:value={search}
				onkeydown={(event) => event.key === 'Enter' && event.preventDefault()}
			/>
			<Checkbox class="shrink-0" bind:checked={isNarrowed}>{only.label}</Checkbox>
		</div>
	{/if}
	<div class="max-h-[max(18rem,84dvh-17.5rem)] overflow-y-auto rounded-md border bg-surface">
		<table
			aria-label="Names before and after"
			class="w-full table-fixed text-left normal-nums max-sm:block"
		>
			<thead
				class="sticky top-0 bg-surface text-xs text-muted shadow-[0_1px_var(--color-line)] max-sm:block"
			>
				<tr class={['h-7 *:font-medium', STACKED]}>
					<th class="w-9"><span class="sr-only">Included</span></th>
					<th class="sm:w-2/5">Before</th>
					<th class="pr-4 text-right sm:w-20 sm:pr-8">Items</th>
					<th class="max-sm:sr-only">After</th>
				</tr>
			</thead>
			<tbody class="max-sm:block">
				{#each found.slice(0, most) as row (row.id)}
					{@const isIn = !leftOut.has(row.id)}
					<tr class={['border-t *:py-0.5 first:border-0 max-sm:py-1', STACKED]}>
						<td class="pl-2.5">
							<Checkbox
								aria-label="{verb} {row.from}"
								class="align-middle"
								checked={isIn}
								onclick={() => (isIn ? leftOut.set(row.id, row) : leftOut.delete(row.id))}
							/>
						</td>
						<th scope="row" class="pr-3 font-normal wrap-anywhere">
							<bdi><ExactName text={row.from} /></bdi>
						</th>
						<td class="pr-4 text-right text-muted tabular-nums sm:pr-8">
							{formatNumber(row.usage_count)}
						</td>
						<td class="pr-3 wrap-anywhere max-sm:col-[2/-1]">
							{#if !isIn}
								<span class="text-muted">Left out</span>
							{:else if row.problem}
								<span class="text-warning">Not changed. {row.problem}</span>
							{:else}
								{@render after(row)}
							{/if}
						</td>
					</tr>
				{/each}
			</tbody>
		</table>
		{#if found.length > most}
			<button type="button" class="link m-2.5" onclick={() => (most += BATCH)}>
				Show more of the {formatNumber(found.length)}
			</button>
		{:else if found.length === 0}
			<p class="p-2.5 text-muted">No row matches.</p>
		{/if}
	</div>
</div>
