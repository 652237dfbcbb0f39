<script lang="ts">
	import Library from '@lucide/svelte/icons/library';
	import { may } from '$lib/shared/account/account';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import SampleButton from './SampleButton.svelte';
</script>

{#if may('editor')}<EmptyState
		icon={Library}
		title="Nothing here yet"
		description="Bring in your own items and tags, or try things out on a made-up library. Either can be undone."
	>
		<Button variant="primary" href="/aoh/import">Import a file</Button>
		<SampleButton />
	</EmptyState>{:else}<EmptyState
		icon={Library}
		title="Nothing here yet"
		description="Items and tags will appear once an editor or an administrator adds them."
	/>{/if}
