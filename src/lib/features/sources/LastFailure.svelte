<script lang="ts">
	import type { Source } from '$lib/contract/source';
	import { may } from '$lib/shared/account/account';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { investigationHref } from '$lib/shared/navigation/links';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Button from '$lib/ui/Button.svelte';
	import type { SourceActions } from './actions.svelte';

	let { source, actions }: { source: Source; actions: SourceActions } = $props();
</script>

{#if source.error}
	<FailureNotice heading="The last pull or push failed" failure={source.error}>
		<div class="my-1 flex flex-wrap gap-2 empty:hidden">
			<ActionButton size="sm" action={actions.settings(source)} />
			{#if may('support')}
				<Button size="sm" href={investigationHref(source.error.correlationId)}>Trace</Button>
			{/if}
		</div>
	</FailureNotice>
{/if}
