<script lang="ts">
	import { queryClient } from '$lib/shared/query-client';
	import { keyOf } from '$lib/shared/api/query';
	import type { SourceActions } from './actions.svelte';
	import ChangeMappingDialog from './ChangeMappingDialog.svelte';
	import DownloadDialog from './DownloadDialog.svelte';
	import FileContentDialog from './FileContentDialog.svelte';
	import PullDialog from './PullDialog.svelte';
	import PushDialog from './PushDialog.svelte';
	import RemoveDialog from './RemoveDialog.svelte';
	import SettingsDialog from './SettingsDialog.svelte';

	const DIALOGS = {
		pull: PullDialog,
		push: PushDialog,
		download: DownloadDialog,
		settings: SettingsDialog,
		mapping: ChangeMappingDialog,
		content: FileContentDialog,
		remove: RemoveDialog
	};

	let { actions }: { actions: SourceActions } = $props();

	function close(): void {
		actions.task = undefined;
		// The dialog may have started a pull or a push, or its preview may have raised a question.
		for (const route of ['GET /api/sources', 'GET /api/sources/{id}'] as const)
			void queryClient.invalidateQueries({ queryKey: keyOf(route) });
	}
</script>

<!-- A dialog keeps its source, which an answer that arrives after it has closed still reads. -->
{#each actions.task ? [actions.task] : [] as task (task)}
	{@const Dialog = DIALOGS[task.dialog]}
	<Dialog source={task.source} onclose={close} />
{/each}
