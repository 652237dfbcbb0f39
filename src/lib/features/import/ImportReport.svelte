<script lang="ts">
	import Info from '@lucide/svelte/icons/info';
	import type { ImportReport, SkippedTag } from '$lib/contract/import';
	import { counted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import Chip from '$lib/ui/Chip.svelte';
	import { formatNumber } from '$lib/ui/format';
	import Notice from '$lib/ui/Notice.svelte';

	const FIRST_PROBLEMS = 5;
	const FIRST_NAMES = 20;

	let { report }: { report: ImportReport } = $props();
	let showsAll = $state(false);

	const problems = $derived(report.problems.slice(0, showsAll ? undefined : FIRST_PROBLEMS));
	const skipped = (why: SkippedTag['reason']): string[] =>
		report.skipped_tags.filter(({ reason }) => reason === why).map(({ name }) => name);
	const nameLists = $derived(
		Object.entries({
			'Skipped, because they are retired': skipped('retired'),
			'Skipped, because the policy blocks these names': skipped('blocked'),
			'Skipped, because the policy lets only administrators create tags': skipped('closed_list'),
			'Skipped, because only an administrator can create system tags': skipped('unknown_system'),
			'New system tags, created by this import': report.new_system_tags,
			'Matched to a tag with another name': report.resolved_names.map(
				({ name, tag }) => `${name} → ${tag}`
			)
		}).filter(([, names]) => names.length > 0)
	);
	const hasMore = $derived(
		report.problems.length > FIRST_PROBLEMS ||
			nameLists.some(([, { length }]) => length > FIRST_NAMES)
	);
</script>

{#if report.notes.length > 0}
	<ul class="flex flex-col gap-1 text-muted">
		{#each report.notes as note (note)}
			<li class="flex gap-2 wrap-anywhere"><Info class="mt-0.5" />{note}</li>
		{/each}
	</ul>
{/if}
{#if report.problem_count > 0}
	<Notice tone="warning">
		<h3 class="font-semibold">{counted(report.problem_count, 'problem')} in the file</h3>
		<ul class="flex flex-col gap-1">
			{#each problems as { line, message }, at (at)}
				<li class="flex max-sm:flex-col sm:gap-3">
					<span class="min-w-20 shrink-0 font-medium tabular-nums">Line {line}</span>
					{message}
				</li>
			{/each}
		</ul>
		{#if report.problem_count > problems.length}
			<p>And {formatNumber(report.problem_count - problems.length)} more.</p>
		{/if}
	</Notice>
{/if}
{#each nameLists as [heading, names] (heading)}
	<div>
		<h3 class="mb-1.5 font-semibold">{heading}</h3>
		<div class="flex flex-wrap gap-1">
			{#each names.slice(0, showsAll ? undefined : FIRST_NAMES) as text (text)}<Chip
					{text}
				/>{/each}
		</div>
	</div>
{/each}
{#if hasMore}
	<Button size="sm" class="self-start" onclick={() => (showsAll = !showsAll)}>
		{showsAll ? 'Show less' : 'Show more'}
	</Button>
{/if}
