<!-- @component A step in words, with links to its tags and its reason. A long one is cut short until asked for. -->
<script lang="ts">
	import type { ProposalStep } from '$lib/contract/proposal';
	import { tagHref } from '$lib/shared/navigation/links';
	import ExactName from '$lib/shared/tags/ExactName.svelte';

	const SHORT = /^(.{300}).{40,}$/su;

	let { step }: { step: ProposalStep } = $props();

	let isWhole = $state(false);
	const isLong = $derived(SHORT.test(step.text));
	const text = $derived(isWhole ? step.text : step.text.replace(SHORT, '$1…'));
	/** Every second piece was in quotation marks. A name that has one of its own reaches into the others. */
	const pieces = $derived(text.split(/“([^”]*)”/));
</script>

<p>
	{#each pieces as piece, at (at)}
		{#if at % 2 === 0}<ExactName text={piece} />{:else}
			{@const tag = step.tags.find(({ id, text }) => id && text === piece)}
			{#if tag}<a
					href={tagHref(tag.id)}
					class="rounded-xs font-medium underline decoration-line-strong underline-offset-2 hover:decoration-current"
				>
					“<bdi><ExactName text={piece} /></bdi>”
				</a>{:else}<span class="font-medium">“<bdi><ExactName text={piece} /></bdi>”</span>{/if}
		{/if}
	{/each}
	{#if isLong}
		<button type="button" class="link" aria-expanded={isWhole} onclick={() => (isWhole = !isWhole)}>
			{isWhole ? 'Show less' : 'Show all'}
		</button>
	{/if}
	{#if step.reason}<span class="text-muted">· <bdi>{step.reason}</bdi></span>{/if}
</p>
