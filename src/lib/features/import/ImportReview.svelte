<script lang="ts">
	import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
	import { untrack } from 'svelte';
	import { isTreeFormat } from '$lib/contract/import';
	import { LIMITS } from '$lib/contract/limits';
	import { FROM_TO_HEADERS } from '$lib/contract/proposable';
	import { counted } from '$lib/contract/wording';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import Button from '$lib/ui/Button.svelte';
	import { guardDraft } from '$lib/ui/drafts.svelte';
	import { formatBytes } from '$lib/ui/format';
	import Input from '$lib/ui/Input.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import Progress from '$lib/ui/Progress.svelte';
	import Cautions from './Cautions.svelte';
	import ColumnChoices from './ColumnChoices.svelte';
	import DestinationChoice from './DestinationChoice.svelte';
	import { ImportDraft } from './draft.svelte';
	import EncodingQuestion from './EncodingQuestion.svelte';
	import FormatChoices from './FormatChoices.svelte';
	import ImportOutcome from './ImportOutcome.svelte';
	import { inPageTerms } from './page-terms';
	import PlanOffer from './PlanOffer.svelte';
	import PreviewResult from './PreviewResult.svelte';
	import UpdateWarnings from './UpdateWarnings.svelte';

	let { file }: { file: File } = $props();

	const draft = new ImportDraft(untrack(() => file));
	const { destination } = draft;
	guardDraft({ isChanged: () => !draft.operation && !draft.isTooLarge && !isPlan });
	const { preview, layout, failure } = $derived(draft);
	const noun = $derived(layout?.content === 'vocabulary' ? 'tag' : 'item');
	const hasChoices = $derived(layout !== undefined || failure?.errorCode === 'IMPORT_UNCLEAR');

	let isImportedAnyway = $state(false);
	const headers = $derived(layout?.columns.map(({ name }) => name.trim()) ?? []);
	const isPlan = $derived(
		!isImportedAnyway &&
			Object.values(FROM_TO_HEADERS).every((sort) => headers.some((header) => sort.test(header)))
	);

	function submitOnKeys({ key, ctrlKey, metaKey }: KeyboardEvent): void {
		if (key === 'Enter' && (ctrlKey || metaKey) && !draft.operation && !isPlan) void draft.submit();
	}
</script>

<svelte:window onkeydown={submitOnKeys} />

{#if draft.operation}
	<ImportOutcome started={draft.operation} canDownload={destination.canDownload} />
{:else if isPlan}
	<PlanOffer {file} onimport={() => (isImportedAnyway = true)} />
{:else}
	<div class="flex grow flex-col lg:flex-row">
		{#if hasChoices}
			<fieldset
				aria-label="How the file is read"
				disabled={draft.isSending}
				class="gutter flex min-w-0 shrink-0 flex-col gap-6 py-5 max-lg:order-last max-lg:border-t lg:w-80 lg:border-r"
			>
				{#if layout && !isTreeFormat(layout.format)}<ColumnChoices {draft} {layout} />{/if}
				<FormatChoices {draft} />
			</fieldset>
		{/if}
		<div class="gutter flex min-w-0 grow flex-col gap-5 py-5">
			<h2 class="flex items-center gap-2 text-base font-semibold wrap-anywhere">
				<FileSpreadsheet class="text-muted" />
				{file.name}
				<span class="shrink-0 text-sm font-normal text-muted">{formatBytes(file.size)}</span>
			</h2>
			{#if destination.canBeNew || destination.updatable.length > 0}
				<fieldset disabled={draft.isSending} class="min-w-0">
					<DestinationChoice {destination} />
				</fieldset>
			{/if}
			{#if draft.asksEncoding}<EncodingQuestion {draft} />{/if}
			{#if draft.isTooLarge}
				<Notice tone="danger">
					This file is larger than the limit of {formatBytes(LIMITS.importBytes)}. Split it into
					smaller files, and import each one.
				</Notice>
			{:else if failure && !draft.isPreviewing}
				<FailureNotice failure={inPageTerms(failure)} />
			{:else if preview}
				{#if !draft.isPreviewing}
					<UpdateWarnings {destination} {preview} />
					<Cautions {draft} report={preview.report} />
				{/if}
				<PreviewResult {preview} isStale={draft.isPreviewing} />
			{:else}
				<p role="status" class="text-muted">Checking every row…</p>
				<Progress label="Checking the file" done={0} total={0} />
			{/if}
		</div>
	</div>
	{#if hasChoices}
		<div class="gutter sticky bottom-0 flex gap-2 border-t bg-surface py-3">
			<Button
				variant="primary"
				disabled={!draft.isReady}
				busy={draft.isSending}
				onclick={() => draft.submit()}
			>
				{#if destination.updated}Update the source{:else}Import {preview && !draft.isPreviewing
						? counted(preview.total, noun)
						: ''}{/if}
			</Button>
			<Input
				aria-label="Reason (optional)"
				placeholder="Reason (optional)"
				maxlength={LIMITS.reasonLength}
				class="max-w-sm grow"
				bind:value={draft.reason}
			/>
		</div>
	{/if}
{/if}
