<!-- @component Stands in for a push's dialog until the source's questions are answered. -->
<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { quoted } from '$lib/contract/wording';
	import Dialog from '$lib/ui/Dialog.svelte';
	import SourceFailure from '../SourceFailure.svelte';
	import { AnswersDraft, openQuestions } from './answers.svelte';
	import QuestionField from './QuestionField.svelte';

	let { source, onclose }: { source: Source; onclose: () => void } = $props();

	const draft = new AnswersDraft(() => source);
</script>

<Dialog
	title="Before you push to {quoted(source.name)}"
	description="Tagwright does not push on a guess. You will see a preview next, and can change your answers later."
	size="lg"
	submitLabel="Save and preview"
	disabled={!draft.isComplete}
	{onclose}
	onsubmit={() => draft.isComplete && draft.save()}
>
	{#each openQuestions(source) as question (question.id)}<QuestionField {question} {draft} />{/each}
	<SourceFailure failure={draft.submission.failure} />
</Dialog>
