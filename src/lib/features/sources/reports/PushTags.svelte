<!-- @component What a push does to the source's own tags, and its side effects. -->
<script lang="ts">
	import type { PushReport } from '$lib/contract/sync-report';
	import Chip from '$lib/ui/Chip.svelte';
	import NameChips from './NameChips.svelte';
	import NamesByReason from './NamesByReason.svelte';
	import ReportSection from './ReportSection.svelte';

	let { push }: { push: PushReport } = $props();

	const renamed = $derived(
		push.renamed.map(({ from, to, used_by }) => ({ text: `${from} → ${to}`, used_by }))
	);
	const plain = $derived(renamed.filter(({ used_by }) => used_by.length === 0));
</script>

<ReportSection title="New tags in the source" shown={push.created_names.length}>
	<NameChips tone="success" names={push.created_names} />
</ReportSection>
<ReportSection title="Tags renamed in the source" shown={renamed.length}>
	{#each renamed.filter((each) => !plain.includes(each)) as { text, used_by }, at (at)}
		<p class="flex flex-wrap items-center gap-x-2">
			<Chip tone="accent" {text} />
			<span class="text-muted">Also used by {used_by.join(', ')}</span>
		</p>
	{/each}
	{#if plain.length > 0}<NameChips tone="accent" names={plain.map(({ text }) => text)} />{/if}
</ReportSection>
<ReportSection
	title="Tags deleted in the source"
	shown={push.deleted_names.length}
	total={push.tags_deleted}
>
	<NameChips tone="danger" names={push.deleted_names} />
</ReportSection>
<NamesByReason title="Tags that stay as they are" entries={push.kept} />
<ReportSection title="Side effects" shown={push.warnings.length}>
	<ul class="list-disc pl-5">
		{#each push.warnings as warning (warning)}<li>{warning}</li>{/each}
	</ul>
</ReportSection>
