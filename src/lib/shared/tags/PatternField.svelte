<!-- @component Searches tags by a part of the name, or by a pattern that a ready-made choice can write. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import type { ClassValue } from 'svelte/elements';
	import SearchField from '$lib/ui/SearchField.svelte';
	import Select from '$lib/ui/Select.svelte';
	import { PATTERN_CHOICES, readPattern } from './pattern-choices';
	import PatternHelp from './PatternHelp.svelte';

	interface Props {
		label: string;
		/** The tag filter's fields of these names. At most one of them is set. */
		query: string;
		pattern: string;
		/** From `patternProblem`. */
		error?: string;
		onsearch: (search: { query: string; pattern: string }) => void;
		class?: ClassValue;
	}

	let { label, query, pattern, error, onsearch, class: className }: Props = $props();

	const OPTIONS = [
		{ value: 'contains', label: 'Contains' },
		...PATTERN_CHOICES,
		{ value: 'own', label: 'Regular expression' }
	];
	const id = $props.id();

	let way = $state('contains');
	let text = $state('');

	const choice = $derived(PATTERN_CHOICES.find(({ value }) => value === way));
	const search = $derived({
		query: way === 'contains' ? text : '',
		pattern: way === 'own' ? text : (choice?.write(text) ?? '')
	});

	// Follows Back and "clear filters". The echo of its own search would change what was typed.
	const given = $derived(JSON.stringify({ query, pattern }));
	$effect.pre(() => {
		void given;
		untrack(() => {
			if (given === JSON.stringify(search)) return;
			({ value: way, text } = pattern
				? (readPattern(pattern) ?? { value: 'own', text: pattern })
				: { value: 'contains', text: query });
		});
	});

	/** A ready-made pattern is a start for one's own, but its marks mean nothing to another choice. */
	function choose(chosen: string): void {
		if (chosen === 'own') text = search.pattern || text;
		else if (way === 'own') text = readPattern(text)?.text ?? text;
		way = chosen;
		onsearch(search);
	}
</script>

<div class={['flex min-w-0 flex-col gap-1.5', className]}>
	<div class="flex gap-1">
		<Select
			aria-label="How to match"
			class="shrink-0 *:field-sizing-content"
			options={OPTIONS}
			bind:value={() => way, choose}
		/>
		<SearchField
			{label}
			class="min-w-0 flex-1"
			value={text}
			placeholder={choice?.placeholder ?? label}
			aria-invalid={error ? true : undefined}
			aria-describedby={error || way === 'own' ? id : undefined}
			onsearch={(typed) => {
				text = typed;
				onsearch(search);
			}}
		/>
	</div>
	{#if error}
		<p {id} role="alert" class="text-xs wrap-anywhere text-danger">{error}</p>
	{:else if way === 'own'}
		<PatternHelp {id} />
	{/if}
</div>
