<script lang="ts">
	import type { View } from '$lib/contract/view';
	import { quoted } from '$lib/contract/wording';
	import { api } from '$lib/shared/api/client';
	import ViewDialog from './ViewDialog.svelte';

	interface Props {
		view: View;
		/** Takes the page to an address that does not name the view. */
		leave: () => Promise<void>;
		onclose: () => void;
	}

	let { view, leave, onclose }: Props = $props();

	async function send(): Promise<void> {
		await api('DELETE /api/views/{id}', { path: { id: view.id } });
		await leave();
	}
</script>

<ViewDialog
	title="Delete the view {quoted(view.name)}?"
	description="Tags and items are not affected. This cannot be undone."
	submitLabel="Delete"
	danger
	{send}
	{onclose}
/>
