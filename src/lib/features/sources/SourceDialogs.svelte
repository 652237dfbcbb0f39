<script lang="ts">
	import type { SourceActions } from './actions.svelte';
	import DownloadDialog from './DownloadDialog.svelte';
	import PullDialog from './PullDialog.svelte';
	import PushDialog from './PushDialog.svelte';
	import RemoveDialog from './RemoveDialog.svelte';
	import SettingsDialog from './SettingsDialog.svelte';

	const DIALOGS = {
		pull: PullDialog,
		push: PushDialog,
		download: DownloadDialog,
		settings: SettingsDialog,
		remove: RemoveDialog
	};

	let { actions }: { actions: SourceActions } = $props();
</script>

<!-- A dialog keeps its source, which an answer that arrives after it has closed still reads. -->
{#each actions.task ? [actions.task] : [] as task (task)}
	{@const Dialog = DIALOGS[task.dialog]}
	<Dialog source={task.source} onclose={() => (actions.task = undefined)} />
{/each}
