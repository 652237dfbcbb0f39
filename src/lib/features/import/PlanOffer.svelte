<!-- @component Offers to make a proposal of a `from,to` file, which holds no items or tags to import. -->
<script lang="ts">
	import Lightbulb from '@lucide/svelte/icons/lightbulb';
	import { quoted } from '$lib/contract/wording';
	import Button from '$lib/ui/Button.svelte';
	import EmptyState from '$lib/ui/EmptyState.svelte';
	import FileDialog from '../proposals/FileDialog.svelte';

	let { file, onimport }: { file: File; onimport: () => void } = $props();

	let isProposing = $state(false);
</script>

<EmptyState
	icon={Lightbulb}
	title="This looks like a plan for your tags"
	description="{quoted(
		file.name
	)} pairs old names with new ones. Its rows can become a proposal of merges, renames and aliases, to review before anything changes."
>
	<Button variant="primary" onclick={() => (isProposing = true)}>Make a proposal of it</Button>
	<Button onclick={onimport}>Import it anyway</Button>
</EmptyState>
{#if isProposing}<FileDialog {file} onclose={() => (isProposing = false)} />{/if}
