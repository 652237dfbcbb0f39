<script lang="ts">
	import type { ImportPreview } from '$lib/contract/operation';
	import { cautionsOf } from '$lib/contract/import-cautions';
	import GroupWarnings from '$lib/shared/operations/GroupWarnings.svelte';
	import RuleEffects from '$lib/shared/operations/RuleEffects.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Stats from '$lib/ui/Stats.svelte';
	import PullSkips from '../sources/reports/PullSkips.svelte';
	import ImportReport from './ImportReport.svelte';
	import SampleRows from './SampleRows.svelte';

	let { preview, isStale }: { preview: ImportPreview; isStale: boolean } = $props();

	const { report, pull, items_created, items_changed, tags_created, tags_changed } =
		$derived(preview);
	// Those that call for a decision are shown above, beside the way to make it.
	const notes = $derived(
		report.notes.filter((note) => !Object.values(cautionsOf(report)).includes(note))
	);
	const deleted = $derived(pull?.items_deleted ?? 0);
	const counts = $derived(
		preview.layout.content === 'items'
			? {
					'New items': items_created,
					'Changed items': items_changed - items_created - deleted,
					'Unchanged items': preview.total - items_changed + deleted,
					...(deleted > 0 && { 'Deleted items': deleted }),
					...(preview.items_skipped > 0 && { 'Skipped items': preview.items_skipped }),
					'New tags': tags_created
				}
			: {
					'New tags': tags_created,
					'Changed tags': tags_changed,
					'Unchanged tags': preview.total - tags_created - tags_changed
				}
	);
	const stats = $derived({
		'Rows read': report.rows,
		...counts,
		'Rejected rows': report.rows_rejected
	});
</script>

<section
	aria-label="Preview"
	aria-busy={isStale}
	class={['flex flex-col gap-5', isStale && 'animate-pulse']}
>
	<div aria-live="polite">
		<Notice>
			<Stats {stats} {isStale} />
			{#if !isStale && items_changed + tags_created + tags_changed === 0}
				<p class="text-muted">Importing this file would change nothing.</p>
			{/if}
		</Notice>
	</div>
	<GroupWarnings effect={preview} />
	<RuleEffects effect={preview} />
	<ImportReport report={{ ...report, notes }} />
	{#if pull}<PullSkips {pull} />{/if}
	<SampleRows {preview} />
</section>
