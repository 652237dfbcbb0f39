<script lang="ts">
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import type { Operation } from '$lib/contract/operation';
	import { may } from '$lib/shared/account/account';
	import { operationHref, sourceHref } from '$lib/shared/navigation/links';
	import { operationQuery } from '$lib/shared/operations/queries';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Progress from '$lib/ui/Progress.svelte';
	import ResultReport from './ResultReport.svelte';

	let { started, canDownload }: { started: Operation; canDownload: boolean } = $props();

	const query = operationQuery(() => started.id);
	const operation = $derived(
		query.data?.result || !started.result ? (query.data ?? started) : started
	);
	const { result, summary, undone_by, is_undone } = $derived(operation);
</script>

<section class="gutter mx-auto flex w-full max-w-3xl flex-col gap-5 py-6 md:py-12">
	<h2
		tabindex="-1"
		class="flex gap-2.5 text-xl font-semibold tracking-tight wrap-anywhere outline-none"
		{@attach (heading) => heading.focus()}
	>
		{#if result && !is_undone}<CircleCheck class="mt-0.5 size-6 text-success" />{/if}
		{summary}
	</h2>
	{#if is_undone && undone_by}
		<Notice>
			This import was undone. <a class="link" href={operationHref(undone_by)}>See the undo</a>
		</Notice>
	{:else if result}
		<ResultReport {result} />
		{#if result.source && canDownload}
			<p class="text-muted">Clean the tags, then download the file from its source’s page.</p>
		{/if}
		<div class="flex flex-wrap gap-2">
			{#if result.source}<Button variant="primary" href={sourceHref(result.source.id)}>
					Go to the source
				</Button>{/if}
			<Button variant={result.source ? 'secondary' : 'primary'} href="/aoh/tags">
				See the tags
			</Button>
			{#if result.tags_created > 0 && may('administrator')}<Button href="/aoh/duplicates">
					Find duplicates
				</Button>{/if}
			<Button href="/aoh/items">See the items</Button>
			<Button href={operationHref(operation.id)}>See what changed</Button>
		</div>
	{:else}
		<Progress label="Import progress" {...operation.progress} />
		<p class="text-muted">You can leave this page. The import will keep running.</p>
	{/if}
</section>
