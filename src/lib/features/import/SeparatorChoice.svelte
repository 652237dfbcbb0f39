<script lang="ts">
	import Input from '$lib/ui/Input.svelte';
	import Choice from './Choice.svelte';

	const LABELS = {
		comma: 'Comma: a, b',
		semicolon: 'Semicolon: a; b',
		pipe: 'Pipe: a|b',
		space: 'Space: a b',
		tab: 'Tab',
		newline: 'Line break',
		list: 'List: ["a", "b"]',
		spaced_list: 'List: [a b]',
		angle: 'Brackets: <a><b>',
		none: 'None: one per cell',
		other: 'Something else…'
	};

	let { value, onchange }: { value: string; onchange: (separator: string) => void } = $props();
	let isOther = $state(false);

	function choose(chosen: string): void {
		isOther = chosen === 'other';
		if (!isOther) onchange(chosen);
	}
</script>

<Choice
	label="Separator"
	value={isOther ? 'other' : value}
	options={Object.entries(LABELS)}
	onchange={choose}
/>
{#if isOther}
	<Input
		aria-label="The text between two tags"
		placeholder="The text between two tags"
		maxlength={20}
		class="ml-24"
		onchange={({ currentTarget }) => currentTarget.value && onchange(currentTarget.value)}
	/>
{/if}
