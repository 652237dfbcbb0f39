<script lang="ts">
	import { recordId } from '$lib/contract/fields';
	import { urlState } from '$lib/shared/navigation/url-state';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import { setFilter } from './filters';
	import { subjectQuery } from './queries';

	const id = $derived(urlState.get('tag', recordId));
	const chosen = subjectQuery('GET /api/tags/{id}', () => id);
</script>

<TagEntry
	aria-label="Tag"
	placeholder="Any tag"
	data-search
	class="w-40 grow sm:max-w-60"
	value={id ? [{ text: chosen.data?.text ?? '…' }] : []}
	onchange={([choice]) => setFilter('tag', choice?.tag?.id ?? null)}
/>
