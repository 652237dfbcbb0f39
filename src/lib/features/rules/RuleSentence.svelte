<!-- @component What a rule does, as a sentence with its tags as chips. -->
<script lang="ts">
	import { describeRule, type RuleDefinition } from '$lib/contract/rule';
	import TagChip from '$lib/shared/tags/TagChip.svelte';

	/** No stored text can hold this character, so a user's words are never taken for a tag. */
	const EDGE = '\0';

	let { rule }: { rule: RuleDefinition } = $props();

	const parts = $derived(describeRule(rule, (tag) => EDGE + tag + EDGE).split(EDGE));
</script>

<span class="leading-7 wrap-anywhere">
	{#each parts as text, at (at)}{#if at % 2}<TagChip {text} />{:else}{text}{/if}{/each}
</span>
