<!-- @component Leads to the changes that have not reached their sources. Absent with none. -->
<script lang="ts">
	import { quoted } from '$lib/contract/wording';
	import { sourceHref, SOURCES_HREF } from '../navigation/links';
	import { sourcesQuery } from './queries';
	import { isBehind, waitingInWords } from './waiting';

	const sources = sourcesQuery();
	const behind = $derived(sources.data?.filter(isBehind) ?? []);
	const only = $derived(behind.length === 1 ? behind[0] : undefined);
</script>

{#if behind.length > 0}
	<a class="link" href={only ? sourceHref(only.id) : SOURCES_HREF}>
		{waitingInWords(behind, only ? quoted(only.name) : `${behind.length} sources`)}
	</a>
{/if}
