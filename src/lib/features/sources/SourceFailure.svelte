<!-- @component A form's failure, if it has one, with a link to the source that it is about. -->
<script lang="ts">
	import type { Failure } from '$lib/contract/envelope';
	import { quoted } from '$lib/contract/wording';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { sourceHref } from '$lib/shared/navigation/links';
	import Button from '$lib/ui/Button.svelte';

	let { failure }: { failure: Failure | null | undefined } = $props();

	const other = $derived(failure?.details?.find(({ source }) => source)?.source);
</script>

{#if failure}
	<FailureNotice {failure}>
		{#if other}
			<Button size="sm" class="my-1 self-start" href={sourceHref(other.id)}>
				Go to {quoted(other.name)}
			</Button>
		{/if}
	</FailureNotice>
{/if}
