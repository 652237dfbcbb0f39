<script lang="ts">
	import type { Question } from '$lib/contract/source';
	import Badge from '$lib/ui/Badge.svelte';
	import type { AnswersDraft } from './answers.svelte';

	let { question, draft }: { question: Question; draft: AnswersDraft } = $props();

	const name = $props.id();
</script>

<div
	role="radiogroup"
	aria-labelledby={name}
	class="flex flex-col gap-1 rounded-lg border bg-surface px-3.5 py-3 wrap-anywhere"
>
	<p id={name} class="mb-1 font-medium">{question.text}</p>
	{#each question.choices as { value, label } (value)}
		<label class="flex cursor-pointer gap-2.5 py-0.5">
			<input
				type="radio"
				{name}
				class="mt-[3px] size-3.5 shrink-0"
				checked={draft.answerTo(question) === value}
				onchange={() => draft.choose(question, value)}
			/>
			<span>
				{label}
				{#if value === question.proposed}<Badge tone="accent">Proposed</Badge>{/if}
			</span>
		</label>
	{/each}
</div>
