<!-- @component A source's open questions, and under them those that have been answered. -->
<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { counted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import Form from '$lib/ui/Form.svelte';
	import SourceFailure from '../SourceFailure.svelte';
	import { AnswersDraft, openQuestions } from './answers.svelte';
	import QuestionField from './QuestionField.svelte';

	let { source }: { source: Source } = $props();

	const draft = new AnswersDraft(() => source);
	const open = $derived(openQuestions(source));
	const answered = $derived(source.questions.filter(({ answer }) => answer !== null));
</script>

<Form
	aria-label="Questions"
	class="flex flex-col gap-3"
	isChanged={draft.changed.length > 0}
	onsubmit={() => draft.save()}
>
	{#if open.length > 0}
		<div>
			<h2 class="text-base font-semibold">{counted(open.length, 'question')} to answer</h2>
			<p class="mt-0.5 text-muted">
				Tagwright does not push on a guess. Until you answer, pulls go by the proposed answer.
			</p>
		</div>
		{#each open as question (question.id)}<QuestionField {question} {draft} />{/each}
	{/if}
	{#if answered.length > 0}
		<details>
			<summary class="w-fit cursor-pointer text-muted hover:text-ink">
				{counted(answered.length, 'answered question')}
			</summary>
			<div class="mt-3 flex flex-col gap-3">
				{#each answered as question (question.id)}<QuestionField {question} {draft} />{/each}
			</div>
		</details>
	{/if}
	<SourceFailure failure={draft.submission.failure} />
	{#if open.length > 0 || draft.changed.length > 0}
		<Button
			type="submit"
			variant="primary"
			class="self-start"
			disabled={draft.changed.length === 0}
		>
			Save answers
		</Button>
	{/if}
</Form>
