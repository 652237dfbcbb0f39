<script lang="ts">
	import { recordId } from '$lib/contract/fields';
	import { apiQuery } from '$lib/shared/api/query';
	import { urlState } from '$lib/shared/navigation/url-state';
	import TagEntry from '$lib/shared/tag-entry/TagEntry.svelte';
	import { SUBJECT } from './filters';

	const id = $derived(urlState.get('tag', recordId));
	const chosen = apiQuery('GET /api/tags/{id}', () => ({
		...SUBJECT,
		path: { id },
		enabled: !!id
	}));
</script>

<TagEntry
	aria-label="Tag"
	placeholder="Any tag"
	data-search
	class="w-40 grow sm:max-w-60"
	value={id ? [{ text: chosen.data?.text ?? '…' }] : []}
	onchange={([choice]) => urlState.setFilter({ tag: choice?.tag?.id })}
/>
