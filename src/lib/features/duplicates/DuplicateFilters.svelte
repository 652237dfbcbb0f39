<script lang="ts">
	import { CONFIDENCES, DIFFERENCES, type Difference } from '$lib/contract/duplicates';
	import { urlState } from '$lib/shared/navigation/url-state';
	import SearchField from '$lib/ui/SearchField.svelte';
	import Segmented from '$lib/ui/Segmented.svelte';
	import Select from '$lib/ui/Select.svelte';
	import Toolbar from '$lib/ui/Toolbar.svelte';
	import { duplicateFilter } from './filter-state';
	import { CONFIDENCE_BADGES } from './groups';

	const REASONS: Record<Difference, string> = {
		punctuation: 'Spacing or accents',
		plural: 'Plurals',
		spelling: 'Other spellings',
		wording: 'Word order or form',
		abbreviation: 'Abbreviations',
		added_word: 'An added word',
		typo: 'Typos'
	};
	const VIEWS = [
		{ value: 'queue', label: 'One at a time' },
		{ value: 'list', label: 'List' }
	] as const;
</script>

<Toolbar>
	<SearchField
		label="Search duplicates"
		value={duplicateFilter.params.query}
		onsearch={(query) => urlState.setFilter({ query }, { replace: true })}
	/>
	<Select
		aria-label="Confidence"
		class="max-sm:flex-1 max-sm:basis-1/3"
		options={[
			{ value: '', label: 'Any confidence' },
			...CONFIDENCES.map((value) => ({ value, label: CONFIDENCE_BADGES[value].label }))
		]}
		value={duplicateFilter.params.confidence}
		onchange={(confidence) => urlState.setFilter({ confidence })}
	/>
	<Select
		aria-label="Reason"
		class="max-sm:flex-1 max-sm:basis-1/3"
		options={[
			{ value: '', label: 'Any reason' },
			...DIFFERENCES.map((value) => ({ value, label: REASONS[value] }))
		]}
		value={duplicateFilter.params.difference}
		onchange={(difference) => urlState.setFilter({ difference })}
	/>
	<div class="flex sm:ml-auto">
		<Segmented
			label="View"
			options={VIEWS}
			value={duplicateFilter.view}
			onchange={(view) => urlState.setFilter({ view })}
		/>
	</div>
</Toolbar>
